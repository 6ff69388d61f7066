# What find_package(Vocalise) needs, as the component "libraries".
include(CMakePackageConfigHelpers)
set(headerFolder ${CMAKE_INSTALL_INCLUDEDIR}/vocalise)
set(packageFolder ${CMAKE_INSTALL_LIBDIR}/cmake/Vocalise)

foreach(name analysis synthesis storage)
    set_target_properties(vocalise_${name} PROPERTIES EXPORT_NAME ${name})
    target_compile_features(vocalise_${name} INTERFACE cxx_std_20)
    install(TARGETS vocalise_${name} EXPORT VocaliseTargets COMPONENT libraries INCLUDES DESTINATION ${headerFolder})
    # SoundFiles.h is private, and the only header that would need libsndfile's.
    install(DIRECTORY ${name} DESTINATION ${headerFolder} COMPONENT libraries
        FILES_MATCHING PATTERN *.h PATTERN SoundFiles.h EXCLUDE)
endforeach()

install(EXPORT VocaliseTargets NAMESPACE Vocalise:: DESTINATION ${packageFolder} COMPONENT libraries)
write_basic_package_version_file(VocaliseConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/VocaliseConfig.cmake ${PROJECT_BINARY_DIR}/VocaliseConfigVersion.cmake
    DESTINATION ${packageFolder} COMPONENT libraries)
