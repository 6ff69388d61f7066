# What the tests of an installation share. It leaves them in an empty folder, with no display.
set -euo pipefail
build=$(realpath "$1")
checkout=$(realpath "$(dirname "${BASH_SOURCE[0]}")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
prefix="$scratch/moved prefix"
unset DESTDIR DISPLAY WAYLAND_DISPLAY QT_QPA_PLATFORM
export HOME=$scratch LC_ALL=C.UTF-8

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

expect_equal() {
    [[ $1 == "$2" ]] || fail "line ${BASH_LINENO[0]}: '$1' is not '$2'"
}

expect_mention() {
    [[ $1 == *"$2"* ]] || fail "line ${BASH_LINENO[0]}: '$2' is not in '$1'"
}

# Skips the test without these programs, except in CI.
require() {
    local tool
    for tool in "$@"; do
        command -v "$tool" >/dev/null && continue
        [[ -z ${CI:-} ]] || fail "$tool is missing"
        echo "Skipped: $tool is missing"
        exit 77
    done
}

# Installs components elsewhere and moves them to $prefix, so that nothing can depend on where they were put.
install_components() {
    local component
    for component in "$@"; do
        cmake --install "$build" --prefix "$scratch/first" --component "$component" >/dev/null
    done
    mv "$scratch/first" "$prefix"
    PATH=$prefix/bin:$PATH
}

commands_in_help() {
    vocalise --help | sed -n '/^Subcommands:/,/^$/s/^  \([a-z][a-z-]*\).*/\1/p'
}

options_in_help() {
    "$@" --help | sed -n 's/^ \+\(-.*\)/\1/p' | sed 's/  .*//' | grep -o -- '--[a-z][a-z0-9-]*'
}
