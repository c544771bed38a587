#include "roads/server_address.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <new>

#include "parcelate/error.hpp"

namespace parcelate {
namespace {

using CurlText = std::unique_ptr<char, decltype(&curl_free)>;

std::string url_part(CURLU* url, CURLUPart part) {
  char* text = nullptr;
  curl_url_get(url, part, &text, 0);
  const CurlText owner(text, curl_free);
  return text == nullptr ? "" : text;
}

/// Where an ending such as "/table/v1/car" begins, or the path's length. The path ends in a slash.
std::size_t service_in(std::string_view path) {
  std::size_t start = path.size();
  for (const char* service : {"/table/v1/", "/route/v1/", "/nearest/v1/", "/trip/v1/"}) {
    start = std::min(start, path.find(service));
  }
  return start;
}

}  // namespace

ServerAddress::ServerAddress(std::string_view url, std::string_view kind) {
  const auto refuse_url = [kind](std::string_view reason) {
    throw InputError(fmt::format(
        "{}'s URL must be like http://localhost:5000 or https://host/path: {}", kind, reason));
  };
  if (url.empty()) refuse_url("it is empty");
  if (url.find('\0') != std::string_view::npos) refuse_url("it holds a zero byte");
  const bool has_scheme = url.find(":/") < url.find('/');
  const std::string whole = fmt::format("{}{}", has_scheme ? "" : "http://", url);
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed(curl_url(), curl_url_cleanup);
  if (!parsed) throw std::bad_alloc();
  // Without this, libcurl would take the folder in "/data/map" for a host.
  if (url.front() == '/') refuse_url("it names no host");
  const CURLUcode code =
      curl_url_set(parsed.get(), CURLUPART_URL, whole.c_str(), CURLU_NON_SUPPORT_SCHEME);
  if (code != CURLUE_OK) refuse_url(curl_url_strerror(code));
  const std::string scheme = url_part(parsed.get(), CURLUPART_SCHEME);
  if (scheme != "http" && scheme != "https") refuse_url(fmt::format("it begins {}:", scheme));

  std::string path = url_part(parsed.get(), CURLUPART_PATH) + '/';
  query_ = url_part(parsed.get(), CURLUPART_QUERY);
  if (const std::size_t service = service_in(path); service < path.size()) {
    // OSRM ignores the profile's name, but a gateway may choose a server by it.
    const std::string rest = path.substr(path.find("/v1/", service) + 4);
    if (!rest.empty() && rest.front() != '/') profile_ = rest.substr(0, rest.find('/'));
    // After coordinates, the query belongs to the example that was pasted.
    if (rest.find(',') != std::string::npos) query_.clear();
    path.resize(service);
  }
  curl_url_set(parsed.get(), CURLUPART_PATH, path.empty() ? "/" : path.c_str(), 0);
  const auto without = [&parsed](CURLUPart one, CURLUPart other) {
    curl_url_set(parsed.get(), one, nullptr, 0);
    curl_url_set(parsed.get(), other, nullptr, 0);
    const std::string text = url_part(parsed.get(), CURLUPART_URL);
    return text.substr(0, text.find_last_not_of('/') + 1);
  };
  base_ = without(CURLUPART_QUERY, CURLUPART_FRAGMENT);
  shown_ = without(CURLUPART_USER, CURLUPART_PASSWORD);
}

std::string ServerAddress::url(std::string_view path, std::string_view parameters) const {
  const std::string query =
      fmt::format("{}{}{}", parameters, parameters.empty() || query_.empty() ? "" : "&", query_);
  return fmt::format("{}{}{}{}", base_, path, query.empty() ? "" : "?", query);
}

bool ServerAddress::take_ending(std::string_view ending) {
  // A host may be called "api" too.
  if (!base_.ends_with(ending) || base_[base_.size() - ending.size() - 1] == '/') return false;
  base_.resize(base_.size() - ending.size());
  shown_.resize(shown_.size() - ending.size());
  return true;
}

std::string ServerAddress::take_parameter(std::string_view name) {
  const std::size_t start = ('&' + query_).find(fmt::format("&{}=", name));
  if (start == std::string::npos) return "";
  const std::size_t end = std::min(query_.find('&', start), query_.size());
  const std::string escaped = query_.substr(start + name.size() + 1, end - start - name.size() - 1);
  query_.erase(start, end - start + 1);
  const CurlText value(curl_easy_unescape(nullptr, escaped.c_str(), 0, nullptr), curl_free);
  if (!value) throw std::bad_alloc();
  return value.get();
}

std::string url_escaped(std::string_view text) {
  const CurlText escaped(curl_easy_escape(nullptr, std::string(text).c_str(), 0), curl_free);
  if (!escaped) throw std::bad_alloc();
  return escaped.get();
}

}  // namespace parcelate
