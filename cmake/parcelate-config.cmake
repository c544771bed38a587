# The library is static, so its callers link what it links.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
find_dependency(fmt)
find_dependency(hwy)

include("${CMAKE_CURRENT_LIST_DIR}/parcelate-targets.cmake")
