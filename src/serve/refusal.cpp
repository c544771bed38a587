#include "serve/refusal.hpp"

#include <fmt/core.h>

#include "io/json/json_values.hpp"

namespace parcelate::serve {

Refusal Refusal::with_detail() const {
  Refusal copy = *this;
  copy.has_detail_ = true;
  return copy;
}

std::string Refusal::json() const {
  const std::string_view message = what();
  const std::size_t end = has_detail_ ? message.find('\n') : std::string_view::npos;
  const std::string detail =
      end == std::string_view::npos ? "" : R"(,"detail":)" + json_string(message.substr(end + 1));
  return fmt::format(R"({{"code":{},"error":{}{}}})", static_cast<int>(code_),
                     json_string(message.substr(0, end)), detail);
}

ErrorCode Refusal::usual_code(int status) {
  if (status == 413 || status == 431) return ErrorCode::too_large;
  return status >= 500 || status == 429 ? ErrorCode::internal : ErrorCode::input;
}

}  // namespace parcelate::serve
