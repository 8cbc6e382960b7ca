# Sourced by each example's run script, from the example's folder. JAVA_HOME and JAVA_OPTS are honoured.

java=${JAVA_HOME:+$JAVA_HOME/bin/}java
read -ra java_options <<<"${JAVA_OPTS:-}"

fail() {
  printf '%s\n' "$*" >&2
  exit 1
}

# need PACKAGE COMMAND...: stops and names the Debian package, unless the command succeeds.
need() {
  local package=$1
  shift
  "$@" >/dev/null 2>&1 || fail "This needs the Debian package $package: sudo apt-get install $package"
}

need_wasm_toolchain() {
  need clang command -v clang
  # The linker's name carries clang's version where several are installed.
  need lld command -v "$(clang --target=wasm32-wasi -print-prog-name=wasm-ld)"
  need wasi-libc test -f /usr/lib/wasm32-wasi/libc.a
  need libclang-rt-dev-wasm32 test -f "$(clang --target=wasm32-wasi -print-libgcc-file-name)"
}

# Compiles the example's Java, if it has any, and sets class_path.
build() {
  local log
  need default-jdk-headless command -v "${java}c"
  need maven command -v mvn
  if ! log=$(mvn -B -q compile dependency:build-classpath -Dmdep.outputFile=target/class-path 2>&1 </dev/null); then
    # Maven words this in several ways, by its version and by whether it has asked before.
    if grep -qE '(artifact|resolved:|dependency:) dev\.scrubjay:|dev\.scrubjay:\S+ was not found' <<<"$log"; then
      fail "Scrubjay's jars are not installed. Run: mvn -f '$(cd ../../.. && pwd)' -Dquick -DskipTests install"
    fi
    fail "$log"
  fi
  class_path=$PWD/target/classes:$(<target/class-path)
}

# launch CLASS ARGUMENT...
launch() {
  "$java" "${java_options[@]}" -cp "$class_path" "$@"
}
