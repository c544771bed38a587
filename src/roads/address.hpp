#pragma once

#include <span>
#include <string>
#include <string_view>

#include "parcelate/problem.hpp"

namespace parcelate {

/// Where an OSRM server listens.
class ServerAddress {
 public:
  /// Takes the URL with or without "http://", a trailing slash, and an ending such as
  /// "/route/v1/car". Throws `InputError` unless it is an http or https URL.
  explicit ServerAddress(std::string_view url);

  /// Without the password and the query, which may hold a key: fit for messages and plans.
  [[nodiscard]] const std::string& shown() const { return shown_; }
  [[nodiscard]] std::string request(std::string_view service, std::span<const Point> points,
                                    std::string_view parameters) const;

 private:
  std::string shown_;
  std::string base_;
  std::string profile_ = "driving";
  std::string query_;
};

}  // namespace parcelate
