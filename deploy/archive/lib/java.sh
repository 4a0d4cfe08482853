# shellcheck shell=bash
# How Tristim's JVM is found and started, by a release's bin/tristim and by a checkout's ./tristim.
# Each defines real_folder, which it needs to find this file.

readonly JAVA_VERSION=25
readonly MAIN_CLASS=dev.tristim.cli.Main
readonly SHORT_CONVERSION_BYTES=$((48 << 20))
# The two JITs take as long for about 40 megapixels of a PDF's JPEGs.
readonly SHORT_PDF_BYTES=$((6 << 20))
JVM_FLAGS=(
  # Lets the engine load the Vector API itself: --add-modules would print a warning.
  --add-exports java.base/jdk.internal.module=ALL-UNNAMED
  --enable-native-access=ALL-UNNAMED
  --sun-misc-unsafe-memory-access=allow
  -Djava.awt.headless=true
  # Spares picocli a search of every jar for Groovy, and the loading of JDBC.
  -Dpicocli.disable.closures=true
  '-Dpicocli.converters.excludes=java.sql.*'
)

# The table of a busy link is read at random, which huge pages make twice as fast. Without them the flag would warn.
if grep -qsE '\[(always|madvise)\]' /sys/kernel/mm/transparent_hugepage/enabled; then
  JVM_FLAGS+=(-XX:+UseTransparentHugePages)
fi

fail() {
  printf 'tristim: %s\n' "$1" >&2
  exit 1
}

is_suitable() {
  [[ -x $1/bin/java && -x $1/bin/$2 && -r $1/release ]] &&
    [[ $(<"$1/release") =~ JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= JAVA_VERSION))
}

# Prints the first Java home that is new enough and has the program $1. $2 names it in the message.
find_java() {
  local java home homes=("${JAVA_HOME:-}")
  if java=$(command -v java); then
    homes+=("$(dirname "$(real_folder "$java")")")
  fi
  homes+=(
    /usr/lib/jvm/* /usr/lib64/jvm/* /usr/java/* /opt/java/* /opt/*jdk* /opt/*jre*
    {,~}/Library/Java/JavaVirtualMachines/*/Contents/Home
    {/opt/homebrew,/usr/local}/opt/openjdk*/libexec/openjdk.jdk/Contents/Home
    ~/.sdkman/candidates/java/* ~/.jdks/* ~/.asdf/installs/java/* ~/.local/share/mise/installs/java/*
  )
  for home in "${homes[@]}"; do
    if [[ -n $home ]] && is_suitable "$home" "$1"; then
      (cd "$home" && pwd)
      return
    fi
  done
  fail "$2 $JAVA_VERSION was not found. Install it from https://adoptium.net or your package manager, and set JAVA_HOME to it."
}

# Sets class_path to the jars of a folder. A class cache needs them in one order, which a wildcard does not promise.
list_jars() {
  local LC_ALL=C IFS=: jars
  jars=("$1"/*.jar)
  class_path=${jars[*]}
}

# Records the classes that commands load, for later runs to start with: one cache for a local convert, and one for a server.
# Takes a Java home, a folder of jars, a PNG and the folder for the caches. A cache that cannot be made is left out.
make_class_caches() {
  local home=$1 png=$3 folder=$4 scratch class_path
  list_jars "$2"
  scratch=$(mktemp -d "$folder/training.XXXXXX") || return 0
  record() {
    local name=$1
    shift
    # Cached machine code would tie the file to this processor.
    if "$home/bin/java" "${JVM_FLAGS[@]}" -XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching \
      "-XX:AOTCacheOutput=$scratch/$name" -cp "$class_path" "$@" </dev/null >/dev/null 2>&1 && [[ -f $scratch/$name ]]; then
      chmod a+r "$scratch/$name" && mv "$scratch/$name" "$folder"
    fi
  }
  record server.aot "$MAIN_CLASS" colors --from srgb --to adobe-rgb 255 0 0 &
  record convert.aot dev.tristim.cli.internal.Training "$png" "$scratch"
  wait
  rm -rf "$scratch"
}

# The JVM will not start with two class caches, and reports one that does not suit the user's options.
allows_class_cache() {
  [[ ! "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-}" =~ [Ss]hare|AOT ]]
}

# Takes the folder of the class caches, and the arguments.
use_class_cache() {
  local file=$1/server.aot
  shift
  [[ ${1:-} =~ ^(convert|serve|colors|match|link|inspect)$ ]] || return 0
  [[ $1 != convert || " $*" == *' --server'* ]] || file=${file%/*}/convert.aot
  if [[ -f $file ]] && allows_class_cache; then
    JVM_FLAGS+=("-XX:AOTCache=$file" "-Xlog:aot*=off,cds*=off")
  fi
}

# Whether the arguments are a plain convert of a few images, which would end before the optimising JIT repaid its cost.
is_short_conversion() {
  local word files=() into_folder=false sizes most=$SHORT_CONVERSION_BYTES
  [[ ${1:-} == convert ]] || return 1
  for word in "${@:2}"; do
    [[ $word != *.[pP][dD][fF] ]] || most=$SHORT_PDF_BYTES
    case $word in
      --server* | --gamut-map* | --proof* | --via* | --keep-* | --gray-to-black | --save-ink* | --*ink-limit* | --depth* | --spots*) return 1 ;;
      *.[iI][cC][cCmM]) ;;
      */) into_folder=true ;;
      *) if [[ -d $word ]]; then into_folder=true; elif [[ -f $word ]]; then files+=("$word"); fi ;;
    esac
  done
  ((${#files[@]} > 0)) || return 1
  # A second file is otherwise the output of an earlier run.
  $into_folder || files=("${files[0]}")
  sizes=$(wc -c -- "${files[@]}" 2>/dev/null) && [[ ${sizes##*$'\n'} =~ ^\ *([0-9]+) ]] &&
    ((BASH_REMATCH[1] <= most))
}

# Replaces the shell with the JVM, which then gets the signals. Takes a Java home, a folder of jars and the arguments.
run_java() {
  local home=$1 class_path options="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
  list_jars "$2"
  shift 2

  # In the C locale, the default of containers and cron, the JVM cannot open a file whose name is not ASCII.
  if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
    export LC_ALL=C.UTF-8
  fi

  if is_short_conversion "$@"; then
    [[ $options == *Tiered* ]] || JVM_FLAGS+=(-XX:TieredStopAtLevel=1 -Dtristim.vectors=false)
    # A small nursery is used again and again, which spares the system clearing fresh pages. Two collectors would clash.
    [[ $options =~ GC|-Xm|RAM|Size|@|Flags|Options ]] || JVM_FLAGS+=(-XX:+UseSerialGC -XX:MaxNewSize=32m)
  fi

  # A Java source file, such as an example, runs in place of the command, with the client on its class path.
  [[ ${1:-} == *.java ]] || set -- "$MAIN_CLASS" "$@"

  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$home/bin/java" "${JVM_FLAGS[@]}" ${JAVA_OPTS:-} -cp "$class_path" "$@"
}
