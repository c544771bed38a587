#include "io/json_values.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <utility>

namespace parcelate {

std::string json_string(std::string_view text) {
  std::string escaped = "\"";
  for (const char character : text) {
    if (static_cast<unsigned char>(character) < ' ') {
      escaped += fmt::format("\\u{:04x}", static_cast<int>(character));
      continue;
    }
    if (character == '"' || character == '\\') escaped += '\\';
    escaped += character;
  }
  return escaped + '"';
}

std::string json_id(std::string_view id) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(id.data(), id.data() + id.size(), number);
  const bool is_number =
      error == std::errc() && end == id.data() + id.size() && (id.size() == 1 || id[0] != '0');
  return is_number ? std::string(id) : json_string(id);
}

std::string json_polyline(std::span<const Point> line) {
  std::string encoded;
  const auto append = [&encoded](double degrees, std::int64_t& last) {
    const std::int64_t now = std::llround(degrees * 1e5);
    const std::int64_t change = now - std::exchange(last, now);
    std::int64_t bits = change < 0 ? -2 * change - 1 : 2 * change;
    for (; bits >= 32; bits /= 32) encoded += static_cast<char>(63 + 32 + bits % 32);
    encoded += static_cast<char>(63 + bits);
  };
  std::int64_t latitude = 0;
  std::int64_t longitude = 0;
  for (const Point point : line) {
    append(point.y, latitude);
    append(point.x, longitude);
  }
  return json_string(encoded);
}

}  // namespace parcelate
