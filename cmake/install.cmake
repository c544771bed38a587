include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/parcelate)

install(TARGETS parcelate EXPORT parcelate-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/parcelate TYPE INCLUDE)
install(TARGETS parcelate_cli)
install(FILES LICENSE TYPE DOC)

install(EXPORT parcelate-targets NAMESPACE parcelate:: DESTINATION ${package_folder})
write_basic_package_version_file(parcelate-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES cmake/parcelate-config.cmake cmake/find-libraries.cmake cmake/linked-libraries.cmake
              ${PROJECT_BINARY_DIR}/parcelate-config-version.cmake
        DESTINATION ${package_folder})
