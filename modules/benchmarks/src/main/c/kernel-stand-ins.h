/* The few kernel names that Linux's lib/bch.c uses, so that it compiles unchanged as part of a program. */
#include <endian.h>
#include <errno.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint32_t u32;

#define ARRAY_SIZE(array) (sizeof(array) / sizeof *(array))
#define DIV_ROUND_UP(count, size) (((count) + (size) - 1) / (size))
#define WARN_ON(condition) (condition)
#define cpu_to_be32(value) htobe32(value)
#define fls(value) ((value) == 0 ? 0 : 32 - __builtin_clz(value))
#define kmalloc(size, flags) malloc(size)
#define kzalloc(size, flags) calloc(1, size)
#define kfree(pointer) free(pointer)
#define EXPORT_SYMBOL_GPL(name)
#define MODULE_AUTHOR(text)
#define MODULE_DESCRIPTION(text)
#define MODULE_LICENSE(text)
