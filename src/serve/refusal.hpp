#pragma once

#include <stdexcept>
#include <string>

namespace parcelate::serve {

/// The `code` of an error's body: VROOM's exit statuses, and what vroom-express adds.
enum class ErrorCode { internal = 1, input = 2, routing = 3, too_large = 4 };

/// Ends a request with an HTTP status other than success.
class Refusal : public std::runtime_error {
 public:
  Refusal(int status, const std::string& message) : Refusal(status, message, usual_code(status)) {}
  Refusal(int status, const std::string& message, ErrorCode code)
      : std::runtime_error(message), status_(status), code_(code) {}

  [[nodiscard]] int status() const { return status_; }
  /// The same, but only the message's first line is its `error`, and any others are its `detail`.
  [[nodiscard]] Refusal with_detail() const;
  [[nodiscard]] std::string json() const;

 private:
  static ErrorCode usual_code(int status);

  int status_;
  ErrorCode code_;
  bool has_detail_ = false;
};

/// What nginx logs for a caller that left before its answer.
inline constexpr int kCallerLeft = 499;

}  // namespace parcelate::serve
