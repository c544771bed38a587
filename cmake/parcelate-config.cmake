include("${CMAKE_CURRENT_LIST_DIR}/linked-libraries.cmake")
parcelate_require_found()
include("${CMAKE_CURRENT_LIST_DIR}/parcelate-targets.cmake")
