#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "problem/range.hpp"
#include "serve/http/message.hpp"

/// The OpenAPI description in `spec/` is the one list of what a request may say. A query parameter
/// becomes a flag of a worker only if its `x-flag` names that, so no request can reach another.
namespace parcelate::serve {

struct Parameter {
  std::string name;
  /// Empty if the service itself uses the value.
  std::string flag;
  /// JSON Schema's name for it. An array is of strings, and may be repeated.
  std::string type;
  Range range;
  std::vector<std::string> choices;
};

struct Operation {
  std::vector<Parameter> parameters;
  bool takes_body = false;
  /// Those that a form may have.
  std::vector<std::string> parts;
};

/// The path is a pattern, as in the description, and must be there.
const Operation& operation(std::string_view method, std::string_view path);

/// Unset unless the path fits. Else the part of it that stands for the pattern's `{...}`, if any.
/// Several of those must follow each other, and give one value with its slashes.
std::optional<std::string_view> match_path(std::string_view pattern, std::string_view path);

/// Throws a `Refusal` unless the operation takes each of the query's parameters with its value.
void require_valid(const Operation& operation, const Pairs& query);
/// Adds the flags for those of a valid query's parameters that the operation has.
void add_flags(const Operation& operation, const Pairs& query, std::vector<std::string>& command);
std::optional<std::string> value_in(const Pairs& query, std::string_view name);
double number_in(const Pairs& query, std::string_view name, double otherwise);
/// Null if the operation has none of this name.
const Parameter* find_parameter(const Operation& operation, std::string_view name);

std::string_view openapi_document();
/// The name is such as "problem.json".
std::optional<std::string_view> json_schema(std::string_view name);

}  // namespace parcelate::serve
