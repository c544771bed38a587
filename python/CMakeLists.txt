# The extension `parcelate._core`. nanobind comes from the Python that it is built for.
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
                OUTPUT_VARIABLE nanobind_folder OUTPUT_STRIP_TRAILING_WHITESPACE
                RESULT_VARIABLE failed ERROR_QUIET)
if(failed)
  message(FATAL_ERROR "The Python package needs nanobind. Run\n"
                      " ${Python_EXECUTABLE} -m pip install nanobind\n")
endif()
set(nanobind_DIR ${nanobind_folder})
find_package(nanobind CONFIG REQUIRED)

# nanobind's own sources are not held to our warnings.
get_directory_property(project_options COMPILE_OPTIONS)
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(parcelate_python NB_SUPPRESS_WARNINGS NOMINSIZE PROTECT_STACK ${sources})
set(package_folder ${CMAKE_CURRENT_BINARY_DIR}/parcelate)
set_target_properties(parcelate_python PROPERTIES OUTPUT_NAME _core UNITY_BUILD ON
                      LIBRARY_OUTPUT_DIRECTORY ${package_folder})
target_compile_options(parcelate_python PRIVATE ${project_options})
target_compile_definitions(parcelate_python PRIVATE PARCELATE_VERSION="${PROJECT_VERSION}")
target_include_directories(parcelate_python PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(parcelate_python PRIVATE parcelate fmt::fmt Threads::Threads)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  target_link_options(parcelate_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS parcelate_python DESTINATION parcelate)
  install(TARGETS parcelate_cli DESTINATION ${SKBUILD_SCRIPTS_DIR})
else()
  # Links to the sources make the build folder importable, with PYTHONPATH=build/python.
  file(GLOB old_links ${package_folder}/*.py)
  file(REMOVE ${old_links} ${package_folder}/py.typed)
  file(MAKE_DIRECTORY ${package_folder})
  file(GLOB modules CONFIGURE_DEPENDS parcelate/*.py parcelate/*.pyi parcelate/py.typed)
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK ${module} ${package_folder}/${name} SYMBOLIC)
  endforeach()
endif()
