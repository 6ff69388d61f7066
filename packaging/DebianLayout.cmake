# CPack runs this on the staged files, for what Debian wants otherwise than a plain installation.
if(NOT CPACK_GENERATOR STREQUAL "DEB")
    return()
endif()
set(share ${CPACK_TEMPORARY_DIRECTORY}/programs/usr/share)

# Under /usr, Debian's zsh does not look in site-functions.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)

execute_process(COMMAND gzip -9n vocalise.1 vocalise-studio.1
    WORKING_DIRECTORY ${share}/man/man1 COMMAND_ERROR_IS_FATAL ANY)

file(COPY ${share}/doc/vocalise/copyright
    DESTINATION ${CPACK_TEMPORARY_DIRECTORY}/libraries/usr/share/doc/${CPACK_DEBIAN_LIBRARIES_PACKAGE_NAME})
