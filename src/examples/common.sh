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

# Sets jdk, and jni_flags for a compiler.
find_jdk() {
  need default-jdk-headless command -v "${java}c"
  jdk=${JAVA_HOME:-$(dirname "$(dirname "$(readlink -f "$(command -v javac)")")")}
  need default-jdk-headless test -f "$jdk/include/jni.h"
  jni_flags=(-isystem "$jdk/include" -isystem "$jdk/include/linux")
}

# Sets prefix to where libscrubjay is installed, and library_flags to what a C compiler needs for it. That is
# SCRUBJAY_PREFIX if it is set, and otherwise a folder of the checkout, which is kept up to date.
find_library() {
  local root
  root=$(readlink -f "$(dirname "${BASH_SOURCE[0]}")/../..")
  prefix=${SCRUBJAY_PREFIX:-$root/modules/native/target/prefix}
  local library=$prefix/lib/libscrubjay.so.1
  if [ -z "${SCRUBJAY_PREFIX:-}" ] && { [ ! -e "$library" ] ||
    [ -n "$(find "$root"/modules/*/{pom.xml,src/main} "$root/modules/native/include" -newer "$library" -print -quit)" ]; }; then
    "$root/modules/native/install" "$prefix"
  fi
  [ -e "$library" ] || fail "There is no $library. Run: $root/modules/native/install '$prefix'"
  prefix=$(readlink -f "$prefix")
  library_flags=(-I"$prefix/include" -L"$prefix/lib" "-Wl,-rpath,$prefix/lib" -lscrubjay)
  export SCRUBJAY_JAVA_OPTS=${SCRUBJAY_JAVA_OPTS:-${JAVA_OPTS:-}}
}
