#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string>

#include "parcelate/road_options.hpp"
#include "problem/address_match.hpp"
#include "roads/addresses/gazetteer.hpp"
#include "roads/http_client.hpp"
#include "roads/server_address.hpp"

namespace parcelate::addresses {

/// The houses and streets in an answer of either program. Throws `RoadError` if it is none.
Gazetteer gazetteer_of(std::string_view server, const HttpReply& answer);

/// A Nominatim or Photon server. Both answer almost anything with something, so their answers count
/// only as a small map, in which the address is then matched as strictly as in any other.
class Geocoder {
 public:
  /// `rate` is in requests a second, of all this user's runs together.
  Geocoder(const std::string& url, double rate, RoadOptions options);

  /// Throws `RoadError` if the server fails.
  AddressMatch match(const std::string& address);

 private:
  enum class Program { nominatim, photon };

  HttpReply ask(const std::string& query);
  HttpReply ask(Program program, const std::string& query);
  void wait() const;

  ServerAddress address_;
  /// Unset until the URL or an answer tells.
  std::optional<Program> program_;
  std::string name_;
  std::chrono::milliseconds pause_;
  RoadOptions options_;
  HttpClient http_;
  std::filesystem::path folder_;
  int answered_ = 0;
};

}  // namespace parcelate::addresses
