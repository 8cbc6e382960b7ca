;; The memory instructions, bar the atomic ones that Wat2Wasm refuses. Each takes three i32 and returns an i64.
(module
  (type $op (func (param i32 i32 i32) (result i64)))
  (memory 1 3)
  (data $greeting (i32.const 65531) "hello")
  (data $passive "0123456789abcdefghijklmnopqrstuvwxyz")

  (func $wide (param i32 i32) (result i64)
    (i64.or (i64.shl (i64.extend_i32_u (local.get 0)) (i64.const 32)) (i64.extend_i32_u (local.get 1))))

  (func (export "load8_s") (type $op) (i64.load8_s (local.get 0)))
  (func (export "load8_u") (type $op) (i64.load8_u (local.get 0)))
  (func (export "load16_s") (type $op) (i64.load16_s (local.get 0)))
  (func (export "load16_u") (type $op) (i64.load16_u (local.get 0)))
  (func (export "load32_s") (type $op) (i64.load32_s (local.get 0)))
  (func (export "load32_u") (type $op) (i64.load32_u (local.get 0)))
  (func (export "load64") (type $op) (i64.load (local.get 0)))
  (func (export "load_offset") (type $op) (i64.extend_i32_s (i32.load offset=5 (local.get 0))))
  (func (export "load_f32") (type $op) (i64.extend_i32_u (i32.reinterpret_f32 (f32.load (local.get 0)))))
  (func (export "load_f64") (type $op) (i64.reinterpret_f64 (f64.load (local.get 0))))

  (func (export "store8") (type $op) (i32.store8 (local.get 0) (local.get 1)) (i64.const 0))
  (func (export "store16") (type $op) (i32.store16 (local.get 0) (local.get 1)) (i64.const 0))
  (func (export "store32") (type $op) (i32.store (local.get 0) (local.get 1)) (i64.const 0))
  (func (export "store64") (type $op)
    (i64.store (local.get 0) (call $wide (local.get 1) (local.get 2))) (i64.const 0))
  (func (export "store_f32") (type $op) (f32.store (local.get 0) (f32.convert_i32_s (local.get 1))) (i64.const 0))
  (func (export "store_f64") (type $op) (f64.store (local.get 0) (f64.convert_i32_s (local.get 1))) (i64.const 0))

  (func (export "fill") (type $op) (memory.fill (local.get 0) (local.get 1) (local.get 2)) (i64.const 0))
  (func (export "copy") (type $op) (memory.copy (local.get 0) (local.get 1) (local.get 2)) (i64.const 0))
  (func (export "init") (type $op)
    (memory.init $passive
      (local.get 0) (i32.and (local.get 1) (i32.const 31)) (i32.and (local.get 2) (i32.const 15)))
    (i64.const 0))
  (func (export "drop") (type $op) (data.drop $passive) (i64.const 0))
  (func (export "size") (type $op) (i64.extend_i32_s (memory.size)))
  (func (export "grow") (type $op) (i64.extend_i32_s (memory.grow (local.get 0)))))
