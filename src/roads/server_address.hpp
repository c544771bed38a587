#pragma once

#include <string>
#include <string_view>

namespace parcelate {

/// Where a server listens.
class ServerAddress {
 public:
  /// Takes the URL with or without "http://", a trailing slash, and an ending of OSRM's such as
  /// "/route/v1/car". Throws `InputError` unless it is an http or https URL. Messages call the
  /// server by its `kind`.
  ServerAddress(std::string_view url, std::string_view kind);

  /// Without the password and the query, which may hold a key: fit for messages and plans.
  [[nodiscard]] const std::string& shown() const { return shown_; }
  /// The one that an ending named, or else "driving".
  [[nodiscard]] const std::string& osrm_profile() const { return profile_; }
  /// The URL of a path such as "/route". The query that the user gave follows the parameters.
  [[nodiscard]] std::string url(std::string_view path, std::string_view parameters = {}) const;

  /// Drops the ending, such as "/search", and returns whether the path had it.
  bool take_ending(std::string_view ending);
  /// Drops a parameter from the query, and returns its unescaped value; empty if there is none.
  std::string take_parameter(std::string_view name);

 private:
  std::string shown_;
  std::string base_;
  std::string profile_ = "driving";
  std::string query_;
};

/// The text as one value of a URL's query.
std::string url_escaped(std::string_view text);

}  // namespace parcelate
