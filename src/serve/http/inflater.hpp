#pragma once

#include <functional>
#include <memory>
#include <string_view>

struct z_stream_s;

namespace parcelate::serve {

/// Unpacks a body in gzip or deflate as it arrives. Throws a `Refusal` if it is neither.
class Inflater {
 public:
  Inflater();
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater();

  /// Passes on what the bytes unpack to in small pieces, so that `take` can throw at a limit.
  void add(std::string_view bytes, const std::function<void(std::string_view)>& take);
  /// Throws if the body was cut short.
  void finish() const;

 private:
  std::unique_ptr<z_stream_s> stream_;
  bool is_whole_ = true;
};

}  // namespace parcelate::serve
