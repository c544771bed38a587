# What the library links. It is static, so its callers link these too.
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(hwy REQUIRED)
find_package(simdjson REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(ParcelateFormats REQUIRED QUIET IMPORTED_TARGET libzip pugixml uchardet xlsxwriter)
