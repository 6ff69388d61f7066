# A project outside this one builds against the installed libraries, and runs.
source "$(dirname "$0")/common.sh"
install_components libraries
if grep -rlIF -e "$checkout/" -e "$build/" -e "$scratch/first" "$prefix"; then
    fail "these point outside the installation"
fi

cp -r "$checkout/tests/outside" .
cmake -S outside -B outside/build -DCMAKE_PREFIX_PATH="$prefix"
cmake --build outside/build
"$build/bin/vocalise" demo bank
expect_equal "$(outside/build/fifth bank fifth.wav)" "7 semitones"
