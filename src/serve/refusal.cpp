#include "serve/refusal.hpp"

#include <fmt/core.h>

#include "io/json/json_values.hpp"

namespace parcelate::serve {

std::string Refusal::json() const {
  return fmt::format(R"({{"code":{},"error":{}}})", static_cast<int>(code_), json_string(what()));
}

ErrorCode Refusal::usual_code(int status) {
  if (status == 413 || status == 431) return ErrorCode::too_large;
  return status >= 500 || status == 429 ? ErrorCode::internal : ErrorCode::input;
}

}  // namespace parcelate::serve
