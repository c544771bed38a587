#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/deadline.hpp"
#include "base/words.hpp"
#include "serve/files.hpp"

namespace parcelate::serve {

using Pairs = std::vector<std::pair<std::string, std::string>>;

/// The file that holds a body that is no form, and the part of a form that holds the problem.
inline constexpr const char* kInputFile = "input";

struct Request {
  Clock::time_point began = Clock::now();
  std::string peer;
  std::string method;
  std::string path;
  Pairs query;
  /// By their names in capitals.
  std::map<std::string, std::string> headers;
  /// Holds the body's files and a worker's, if the route has any.
  std::optional<WorkFolder> folder;
  /// Counted once it is unpacked.
  std::size_t body_bytes = 0;
  std::function<bool()> caller_left;

  /// The pattern that the path matched, and the job that it is about. Unlike the path, they may be
  /// logged.
  std::string_view route = "other";
  std::string job;

  [[nodiscard]] std::optional<std::string_view> header(const std::string& name) const {
    const auto found = headers.find(name);
    if (found == headers.end()) return std::nullopt;
    return found->second;
  }
  [[nodiscard]] bool has_form() const {
    return upper_case(header("CONTENT-TYPE").value_or("")).starts_with("MULTIPART/FORM-DATA");
  }
};

/// Its body is the file if there is one, else the stream if there is one, else the text.
struct Response {
  int status = 200;
  std::string type = "application/json";
  std::string text;
  Descriptor file;
  /// Waits for the next piece, for a few seconds at most. Returns an empty one at the end.
  std::function<std::string()> stream;
  Pairs headers;
};

}  // namespace parcelate::serve
