#pragma once

#include <zip.h>

#include <map>
#include <stdexcept>
#include <string>

#include "support/scratch.hpp"

namespace parcelate::test {

/// The bytes of a zip archive with these parts, by name. It is put together at `path`.
inline std::string zip_of(const std::map<std::string, std::string>& parts, const fs::path& path,
                          int compression = ZIP_CM_DEFLATE) {
  zip_t* archive = zip_open(path.c_str(), ZIP_CREATE | ZIP_TRUNCATE, nullptr);
  for (const auto& [name, bytes] : parts) {
    zip_source_t* source = zip_source_buffer(archive, bytes.data(), bytes.size(), 0);
    zip_set_file_compression(archive, zip_file_add(archive, name.c_str(), source, 0), compression,
                             0);
  }
  if (zip_close(archive) != 0) throw std::runtime_error("cannot write " + path.string());
  return contents(path);
}

}  // namespace parcelate::test
