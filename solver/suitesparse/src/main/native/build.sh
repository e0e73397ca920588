#!/bin/sh
# Compiles against the installed SuiteSparse. CXX names the compiler, and SUITESPARSE_HOME an
# installation outside the usual places.
#
#   build.sh probe                              succeeds if the binding can be built
#   build.sh program SOURCE OUTPUT              builds a C++ program
#   build.sh binding JAVA_HOME CLASSPATH TARGET builds the JNI library into TARGET/classes, if it can
set -eu

here=${0%/*}
compiler=${CXX:-c++}

prefix=
for candidate in ${SUITESPARSE_HOME:+"$SUITESPARSE_HOME"} /usr /usr/local /opt/homebrew; do
  for headers in "$candidate/include/suitesparse" "$candidate/include"; do
    if [ -f "$headers/SuiteSparseQR_C.h" ]; then
      prefix=$candidate
      break 2
    fi
  done
done

probe() {
  [ -n "$prefix" ] && command -v "$compiler" >/dev/null
}

compile() {
  set -- "$@" -lspqr -lcholmod -lsuitesparseconfig -ldl
  if [ "$prefix" != /usr ]; then
    set -- "-L$prefix/lib" "-Wl,-rpath,$prefix/lib" "$@"
  fi
  "$compiler" -std=c++11 -pthread "-I$headers" "-I$here" "$@"
}

binding() {
  java_home=$1 classpath=$2 target=$3
  package=$target/classes/org/footpoint/suitesparse
  work=$target/native
  case $(uname -s) in
    Darwin) system=darwin platform=macosx library=libjniSuiteSparse.dylib ;;
    *) system=linux platform=linux library=libjniSuiteSparse.so ;;
  esac
  case $(uname -m) in
    aarch64) platform=$platform-arm64 ;;
    *) platform=$platform-$(uname -m) ;;
  esac
  rm -rf "${package:?}/$platform"
  if ! probe; then
    rm -rf "$work"
    echo "SuiteSparse or a C++ compiler is missing: building without the backends spqr and cholmod."
    return
  fi

  inputs=$(cat "$here"/* "$here/../java/org/footpoint/suitesparse/SuiteSparse.java" \
    "$here/../../../../../pom.xml" "$headers/SuiteSparse_config.h" | cksum)
  if [ "$inputs" != "$(cat "$work/inputs" 2>/dev/null)" ]; then
    rm -rf "$work"
    mkdir -p "$work"
    if ! {
      "$java_home/bin/java" -cp "$classpath" org.bytedeco.javacpp.tools.Builder -nocompile \
        -cp "$target/classes" -d "$work" org.footpoint.suitesparse.SuiteSparse &&
        compile -O1 -shared -fPIC "-I$java_home/include" "-I$java_home/include/$system" \
          "$work"/*.cpp -o "$work/$library"
    } >"$work/log" 2>&1; then
      cat "$work/log"
      echo "The binding does not compile here: building without the backends spqr and cholmod."
      return
    fi
    echo "$inputs" >"$work/inputs"
  fi
  mkdir -p "$package/$platform"
  cp -p "$work/$library" "$package/$platform/"
}

case ${1:-} in
  probe) probe ;;
  program) compile -O2 "$2" -o "$3" ;;
  binding) binding "$2" "$3" "$4" ;;
  *)
    echo "usage: build.sh probe | program SOURCE OUTPUT | binding JAVA_HOME CLASSPATH TARGET" >&2
    exit 2
    ;;
esac
