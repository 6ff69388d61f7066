# What the two programs install, as the component "programs".
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
set(data ${CMAKE_INSTALL_DATADIR})
set(resources ${PROJECT_SOURCE_DIR}/resources)

install(TARGETS vocalise vocalise-studio)
install(DIRECTORY ${resources}/scores DESTINATION ${data}/vocalise)

# Laid out as in the source, so that the manual's links hold.
install(FILES ../README.md ../LICENSE copyright TYPE DOC)
install(DIRECTORY ../docs TYPE DOC)
install(DIRECTORY ${resources}/languages DESTINATION ${CMAKE_INSTALL_DOCDIR}/resources)

if(NOT UNIX)
    return()
endif()

install(FILES vocalise-studio.desktop DESTINATION ${data}/applications)
install(FILES local.vocalise.studio.metainfo.xml DESTINATION ${data}/metainfo)
install(FILES ${resources}/icons/vocalise.svg DESTINATION ${data}/icons/hicolor/scalable/apps)

install(FILES completion/vocalise.bash DESTINATION ${data}/bash-completion/completions RENAME vocalise)
install(FILES completion/vocalise.fish DESTINATION ${data}/fish/vendor_completions.d)
install(FILES completion/vocalise.zsh DESTINATION ${data}/zsh/site-functions RENAME _vocalise)

# Each program describes itself, so that its page cannot go stale.
find_program(HELP2MAN help2man)
if(NOT HELP2MAN OR CMAKE_CROSSCOMPILING)
    message(STATUS "No manual pages: they need help2man, and programs that run here")
    return()
endif()
add_custom_command(OUTPUT vocalise.1
    COMMAND vocalise manual-page > vocalise.1
    DEPENDS vocalise VERBATIM)
add_custom_command(OUTPUT vocalise-studio.1
    COMMAND ${HELP2MAN} --no-info --version-string=${PROJECT_VERSION} "--source=Vocalise ${PROJECT_VERSION}"
        --include=${CMAKE_CURRENT_SOURCE_DIR}/vocalise-studio.h2m
        --output=${CMAKE_CURRENT_BINARY_DIR}/vocalise-studio.1 ./vocalise-studio
    WORKING_DIRECTORY ${CMAKE_RUNTIME_OUTPUT_DIRECTORY}
    DEPENDS vocalise-studio vocalise-studio.h2m VERBATIM)
set(pages ${CMAKE_CURRENT_BINARY_DIR}/vocalise.1 ${CMAKE_CURRENT_BINARY_DIR}/vocalise-studio.1)
add_custom_target(manual-pages ALL DEPENDS ${pages})
install(FILES ${pages} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
