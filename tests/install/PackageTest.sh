# The Debian packages are made, name what they need, and put things where Debian looks.
source "$(dirname "$0")/common.sh"
require dpkg-shlibdeps file
cpack --config "$build/CPackConfig.cmake" -B "$scratch" -D CPACK_DEBIAN_COMPRESSION_TYPE=zstd

depends=$(dpkg-deb --field vocalise_*.deb Depends)
expect_mention "$depends" "libqt6widgets6 (>="
expect_mention "$depends" libqt6svg6

dpkg-deb --extract vocalise_*.deb root
dpkg-deb --extract libvocalise-dev_*.deb root
for file in bin/vocalise bin/vocalise-studio share/man/man1/vocalise.1.gz share/zsh/vendor-completions/_vocalise \
    share/doc/{vocalise,libvocalise-dev}/copyright include/vocalise/storage/bank/Bank.h; do
    [[ -s root/usr/$file ]] || fail "/usr/$file is missing"
done
if grep -rlF -e "$checkout/" -e "$build/" root/usr/{bin,share}; then
    fail "these point into the checkout"
fi
