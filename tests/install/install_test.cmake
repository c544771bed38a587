# Installs the build in BUILD under SCRATCH, then builds and runs a project that knows only that
# prefix. COMPILER, FLAGS and GENERATOR are those of the build.

include(${CMAKE_CURRENT_LIST_DIR}/helpers.cmake)

set(prefix ${SCRATCH}/prefix)
file(REMOVE_RECURSE ${SCRATCH})
file(MAKE_DIRECTORY ${SCRATCH})
run(${CMAKE_COMMAND} --install ${BUILD} --prefix ${prefix})

get_filename_component(include ${CMAKE_CURRENT_LIST_DIR}/../../include ABSOLUTE)
file(GLOB_RECURSE public_headers RELATIVE ${include} ${include}/*)
file(GLOB_RECURSE installed_headers RELATIVE ${prefix}/include ${prefix}/*.hpp)
expect_equal("${installed_headers}" "${public_headers}")

run(${prefix}/bin/parcelate --version)

run(${CMAKE_COMMAND} -S ${CMAKE_CURRENT_LIST_DIR}/consumer -B consumer -G ${GENERATOR}
    -DCMAKE_PREFIX_PATH=${prefix} -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_CXX_FLAGS=${FLAGS})
run(${CMAKE_COMMAND} --build consumer)
run(${SCRATCH}/consumer/consumer)
expect_equal("${output}" "cost 14, violations 0, routes 1")
