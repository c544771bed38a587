#pragma once

#include <iconv.h>

#include <filesystem>
#include <string>

namespace parcelate {

/// A file or stdin as a stream of UTF-8. It drops a byte-order mark, converts UTF-16 and UTF-32,
/// and refuses binary files. Other encodings pass unchanged: keywords and numbers are ASCII.
class TextDecoder {
 public:
  explicit TextDecoder(const std::filesystem::path& path);
  TextDecoder(const TextDecoder&) = delete;
  TextDecoder& operator=(const TextDecoder&) = delete;
  ~TextDecoder();

  /// What messages call the file.
  [[nodiscard]] const std::string& name() const { return name_; }

  /// Appends the next piece of text; false once there is no more.
  bool read_into(std::string& text);

 private:
  bool read_bytes();
  void detect_encoding();
  void convert_into(std::string& text);
  [[noreturn]] void fail(const std::string& reason) const;

  std::string name_;
  bool is_stdin_;
  int descriptor_;
  std::string bytes_;  ///< read, but not yet decoded
  bool started_ = false;
  bool finished_ = false;
  iconv_t converter_ = nullptr;  ///< null unless the file is UTF-16 or UTF-32
};

}  // namespace parcelate
