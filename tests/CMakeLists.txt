find_package(GTest REQUIRED)
include(GoogleTest)

# One program per layer, linked with only the layers that it names.
function(parcelate_tests name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}_tests ${sources})
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON)
  target_include_directories(${name}_tests PRIVATE . ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${name}_tests PRIVATE PARCELATE_ROOT="${PROJECT_SOURCE_DIR}")
  target_compile_options(${name}_tests PRIVATE -O1)
  target_link_libraries(${name}_tests PRIVATE ${ARGN} GTest::gmock GTest::gtest_main)
  gtest_discover_tests(${name}_tests DISCOVERY_MODE PRE_TEST)
endfunction()

parcelate_tests(model parcelate_model)
parcelate_tests(decompose parcelate_decompose parcelate_model)
parcelate_tests(route parcelate_route parcelate_model)
parcelate_tests(improve parcelate_improve parcelate_model)
parcelate_tests(io parcelate_api parcelate_io parcelate_report parcelate_roads parcelate_model)
parcelate_tests(roads parcelate_api parcelate_io parcelate_report parcelate_roads parcelate_model)
parcelate_tests(report parcelate_report parcelate_model nlohmann_json::nlohmann_json)
parcelate_tests(solve parcelate fmt::fmt hwy::hwy)
parcelate_tests(fuzz parcelate)

add_test(NAME Install.ConsumerFindsLinksAndSolves
         COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR}
                 -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/install -DGENERATOR=${CMAKE_GENERATOR}
                 -DCOMPILER=${CMAKE_CXX_COMPILER} -DFLAGS=${CMAKE_CXX_FLAGS}
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.cmake)
add_test(NAME Install.NamesMissingLibraries
         COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR}
                 -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/missing -DGENERATOR=${CMAKE_GENERATOR}
                 -DCOMPILER=${CMAKE_CXX_COMPILER}
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/install/missing_test.cmake)
add_test(NAME Install.DebianPackageSolves
         COMMAND ${CMAKE_COMMAND} -DBUILD=${PROJECT_BINARY_DIR} -DVERSION=${PROJECT_VERSION}
                 -DSCRATCH=${CMAKE_CURRENT_BINARY_DIR}/deb -DCPACK=${CMAKE_CPACK_COMMAND}
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/install/deb_test.cmake)
set_tests_properties(Install.DebianPackageSolves PROPERTIES SKIP_REGULAR_EXPRESSION "Skipped: ")
# Both write the build's install manifest.
set_tests_properties(Install.DebianPackageSolves Install.ConsumerFindsLinksAndSolves
                     PROPERTIES RESOURCE_LOCK install)
