# shellcheck shell=bash
# How Tristim's JVM is found and started, by a release's bin/tristim and by a checkout's ./tristim.
# Each defines real_folder, which it needs to find this file.

readonly JAVA_VERSION=25
readonly MAIN_CLASS=dev.tristim.cli.Main
JVM_FLAGS=(
  # Lets the engine load the Vector API itself: --add-modules would print a warning.
  --add-exports java.base/jdk.internal.module=ALL-UNNAMED
  --enable-native-access=ALL-UNNAMED
  --sun-misc-unsafe-memory-access=allow
  -Djava.awt.headless=true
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

# Replaces the shell with the JVM, which then gets the signals. Takes a Java home, a folder of jars and the arguments.
run_java() {
  local home=$1 jars=$2
  shift 2

  # In the C locale, the default of containers and cron, the JVM cannot open a file whose name is not ASCII.
  if [[ $(locale charmap 2>/dev/null) == ANSI_X3.4-1968 ]]; then
    export LC_ALL=C.UTF-8
  fi

  # A Java source file, such as an example, runs in place of the command, with the client on its class path.
  [[ ${1:-} == *.java ]] || set -- "$MAIN_CLASS" "$@"

  set -f
  # shellcheck disable=SC2086 # JAVA_OPTS is a list of words.
  exec "$home/bin/java" "${JVM_FLAGS[@]}" ${JAVA_OPTS:-} -cp "$jars/*" "$@"
}
