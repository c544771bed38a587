# Configures as if some libraries were missing, and expects one line that installs them all.
file(REMOVE_RECURSE ${SCRATCH})
set(ENV{PKG_CONFIG_LIBDIR} ${SCRATCH})
set(ENV{PKG_CONFIG_PATH} "")
execute_process(COMMAND ${CMAKE_COMMAND} -S ${SOURCE} -B ${SCRATCH} -G ${GENERATOR}
                        -DCMAKE_CXX_COMPILER=${COMPILER} -DCMAKE_DISABLE_FIND_PACKAGE_fmt=ON
                        -DCMAKE_DISABLE_FIND_PACKAGE_CLI11=ON
                RESULT_VARIABLE failed OUTPUT_QUIET ERROR_VARIABLE message)
if(NOT failed OR message MATCHES "libhwy-dev" OR
   NOT message MATCHES "apt-get install -y[^\n]* libfmt-dev[^\n]* libzip-dev[^\n]* libcli11-dev")
  message(FATAL_ERROR "Expected the line that installs what is missing, but got:\n${message}")
endif()
