function(run)
  execute_process(COMMAND ${ARGN} WORKING_DIRECTORY ${SCRATCH} OUTPUT_VARIABLE output
                  ECHO_OUTPUT_VARIABLE COMMAND_ERROR_IS_FATAL ANY)
  set(output "${output}" PARENT_SCOPE)
endfunction()

function(expect_equal actual expected)
  if(NOT actual STREQUAL expected)
    message(FATAL_ERROR "Expected '${expected}' but got '${actual}'")
  endif()
endfunction()

function(expect_match actual pattern)
  if(NOT actual MATCHES "${pattern}")
    message(FATAL_ERROR "Expected '${pattern}' in '${actual}'")
  endif()
endfunction()
