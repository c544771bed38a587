cmake_minimum_required(VERSION 3.22)
project(parcelate VERSION 0.2.0 LANGUAGES CXX
        DESCRIPTION "Vehicle routing by decomposing, routing and improving")

option(PARCELATE_TESTS "Build the tests" OFF)
option(PARCELATE_PYTHON "Build the Python package" OFF)
option(PARCELATE_KERNEL_BENCHMARKS "Build the benchmarks of the search's inner loops" OFF)
option(PARCELATE_FUZZ "Build the fuzzer, with clang" OFF)
option(PARCELATE_ABLATION "Build a search whose parts can be switched off, for benchmarks" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/linked-libraries.cmake)
# auditwheel takes expat for granted and does not copy it into a wheel, but slim systems lack it.
if(SKBUILD AND TARGET PkgConfig::ParcelateMaps AND NOT "$ENV{PARCELATE_BUNDLE}" STREQUAL "0")
  find_library(static_expat libexpat.a)
  if(static_expat)
    get_target_property(map_libraries PkgConfig::ParcelateMaps INTERFACE_LINK_LIBRARIES)
    list(TRANSFORM map_libraries REPLACE ".*libexpat.*" "${static_expat}")
    set_target_properties(PkgConfig::ParcelateMaps PROPERTIES INTERFACE_LINK_LIBRARIES "${map_libraries}")
  endif()
endif()
set(parcelate_linked_packages ${parcelate_packages})
parcelate_find(libnanoflann-dev nanoflann)
parcelate_find(libfast-float-dev FastFloat)
parcelate_find(libcli11-dev CLI11)
parcelate_find_modules(ParcelateService libmicrohttpd-dev libmicrohttpd libsqlite3-dev sqlite3)
parcelate_find_header(libosmium2-dev PARCELATE_OSMIUM_DIR osmium/version.hpp)
parcelate_find_header(libprotozero-dev PARCELATE_PROTOZERO_DIR protozero/version.hpp)
if(PARCELATE_PYTHON)
  parcelate_find(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
endif()
if(PARCELATE_TESTS)
  parcelate_find(nlohmann-json3-dev nlohmann_json)
endif()
parcelate_require_found()

# Stops are ints that index vectors throughout, hence no sign warnings. Fused multiply-adds
# would round edges differently from one processor to the next.
add_compile_options(-Wall -Wextra -Wconversion -Wno-sign-conversion -Wshadow
                    -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno
                    -fno-semantic-interposition)
# g++ 12 sees an overlap in "text" + std::string that is not there (GCC bug 105329).
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)
endif()

include(cmake/units.cmake)

function(parcelate_layer name)
  add_library(parcelate_${name} OBJECT)
  parcelate_add_folder(parcelate_${name} src/${name})
  target_include_directories(parcelate_${name} PUBLIC include src)
  target_link_libraries(parcelate_${name} PUBLIC fmt::fmt ${ARGN})
  set(parcelate_layers ${parcelate_layers} ${name} PARENT_SCOPE)
endfunction()

parcelate_layer(base Threads::Threads FastFloat::fast_float)
parcelate_layer(problem)
parcelate_layer(check)
parcelate_layer(rules)
parcelate_layer(instance hwy::hwy)
parcelate_layer(decompose nanoflann::nanoflann)
parcelate_layer(route hwy::hwy hwy::hwy_contrib)
parcelate_layer(improve)
parcelate_layer(solve)
parcelate_layer(remote)
parcelate_layer(io FastFloat::fast_float PkgConfig::ParcelateFormats simdjson::simdjson)
parcelate_layer(roads CURL::libcurl PkgConfig::ParcelateMaps simdjson::simdjson)
target_include_directories(parcelate_roads SYSTEM PRIVATE ${PARCELATE_OSMIUM_DIR}
                                                          ${PARCELATE_PROTOZERO_DIR})
parcelate_layer(report)
include(cmake/embed-page.cmake)
parcelate_layer(api)

# The annealing loop lives on inlining, and the compiler shares one budget for that within a unit.
set_source_files_properties(src/route/router.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(parcelate STATIC)
add_library(parcelate::parcelate ALIAS parcelate)
foreach(layer IN LISTS parcelate_layers)
  target_sources(parcelate PRIVATE $<TARGET_OBJECTS:parcelate_${layer}>)
endforeach()
target_include_directories(parcelate PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_features(parcelate PUBLIC cxx_std_20)
target_link_libraries(parcelate PRIVATE fmt::fmt hwy::hwy hwy::hwy_contrib Threads::Threads
                      PkgConfig::ParcelateFormats PkgConfig::ParcelateMaps simdjson::simdjson
                      CURL::libcurl)

include(cmake/service.cmake)

add_executable(parcelate_cli)
parcelate_add_folder(parcelate_cli apps/cli)
# It only parses flags and prints, and CLI11 is slow to optimise.
target_compile_options(parcelate_cli PRIVATE -O1)
set_target_properties(parcelate_cli PROPERTIES OUTPUT_NAME parcelate)
target_include_directories(parcelate_cli PRIVATE src apps)
target_compile_definitions(parcelate_cli PRIVATE PARCELATE_VERSION="${PROJECT_VERSION}")
target_link_libraries(parcelate_cli PRIVATE parcelate_front_ends CLI11::CLI11)

if(PARCELATE_ABLATION)
  foreach(target parcelate_route parcelate_solve)
    target_compile_definitions(${target} PRIVATE PARCELATE_ABLATION)
  endforeach()
  target_sources(parcelate_route PRIVATE bench/ablation.cpp)
endif()

if(PARCELATE_PYTHON)
  add_subdirectory(python)
endif()
# A wheel holds the Python package and the program, but not the C++ library.
if(NOT SKBUILD)
  include(cmake/install.cmake)
  include(cmake/package.cmake)
endif()

file(GLOB kernel_sources CONFIGURE_DEPENDS bench/kernels*.cpp)
if(PARCELATE_KERNEL_BENCHMARKS)
  find_package(benchmark REQUIRED)
  add_executable(kernel_benchmarks ${kernel_sources})
  target_include_directories(kernel_benchmarks PRIVATE src tests)
  target_link_libraries(kernel_benchmarks PRIVATE parcelate hwy::hwy fmt::fmt benchmark::benchmark_main)
endif()

if(PARCELATE_FUZZ)
  # Only the parsers' coverage guides the fuzzer; that of the search would distract it. Tracing
  # single comparisons would take a quarter of the time, and those of strings are seen without it.
  foreach(target parcelate_io parcelate_roads parcelate_front_ends)
    target_compile_options(${target} PRIVATE -O2 -fsanitize=fuzzer-no-link
                                             -fno-sanitize-coverage=trace-cmp,indirect-calls)
  endforeach()
  add_executable(parcelate_fuzz tests/fuzz/targets.cpp tests/fuzz/request_targets.cpp
                                tests/support/fuzzer_main.cpp)
  target_include_directories(parcelate_fuzz PRIVATE src tests)
  target_link_libraries(parcelate_fuzz PRIVATE parcelate_front_ends)
  target_link_options(parcelate_fuzz PRIVATE -fsanitize=fuzzer)
endif()

if(PARCELATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
