#include "model/clean_text.hpp"

#include <array>
#include <cstddef>

namespace parcelate {
namespace {

struct CodePoint {
  char32_t value = 0;
  std::size_t bytes = 1;
};

constexpr char32_t kReplacementCharacter = 0xFFFD;

/// The first character of a text that is not empty.
CodePoint first_code_point(std::string_view text) {
  constexpr CodePoint kStrayByte{kReplacementCharacter, 1};
  const auto lead = static_cast<unsigned char>(text.front());
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return kStrayByte;
  const std::size_t bytes = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (text.size() < bytes) return kStrayByte;

  char32_t value = lead & (0x7FU >> bytes);
  for (const char character : text.substr(1, bytes - 1)) {
    const auto byte = static_cast<unsigned char>(character);
    if ((byte & 0xC0U) != 0x80) return kStrayByte;
    value = value << 6U | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kSmallestOfLength{0, 0, 0x80, 0x800, 0x10000};
  const bool surrogate = value >= 0xD800 && value <= 0xDFFF;
  if (value < kSmallestOfLength[bytes] || value > 0x10FFFF || surrogate) return kStrayByte;
  return {value, bytes};
}

}  // namespace

std::string clean_text(std::string_view text) {
  std::string clean;
  clean.reserve(text.size());
  while (!text.empty()) {
    if (text.starts_with("\r\n")) text.remove_prefix(1);
    const auto [value, bytes] = first_code_point(text);
    if (value == '\n' || value == '\r') {
      clean += '\n';
    } else if (value < ' ' || (value >= 0x7F && value <= 0x9F)) {
      clean += ' ';
    } else if (value >= kReplacementCharacter && value <= 0xFFFF) {
      clean += "\uFFFD";
    } else {
      clean += text.substr(0, bytes);
    }
    text.remove_prefix(bytes);
  }
  return clean;
}

std::string json_text(std::string_view text) {
  std::string json = "\"";
  for (const char character : clean_text(text)) {
    if (character == '\n') {
      json += "\\n";
    } else if (character == '<') {
      json += "\\u003c";
    } else {
      if (character == '"' || character == '\\') json += '\\';
      json += character;
    }
  }
  return json += '"';
}

}  // namespace parcelate
