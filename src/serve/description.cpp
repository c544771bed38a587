#include "serve/description.hpp"

#include <fmt/format.h>
#include <simdjson.h>

#include <algorithm>
#include <map>

#include "base/nearest_word.hpp"
#include "base/words.hpp"
#include "serve/refusal.hpp"

namespace parcelate::serve {
namespace {

using simdjson::dom::element;

constexpr std::size_t kLongestValue = 1000;

template <class Value>
Value value_or(simdjson::simdjson_result<element> found, Value otherwise) {
  Value value{};
  return found.get(value) == 0 ? value : otherwise;
}

Parameter parameter_of(element described) {
  const element schema = described["schema"];
  Parameter it{.name = std::string(described["name"].get_string().value()),
               .flag = std::string(value_or<std::string_view>(described["x-flag"], "")),
               .type = std::string(schema["type"].get_string().value())};
  it.range = {.low = value_or(schema["minimum"], 0.0),
              .high = value_or(schema["maximum"], kMaxValue),
              .whole = it.type == "integer"};
  if (simdjson::dom::array choices;
      schema.at_pointer(it.type == "array" ? "/items/enum" : "/enum").get(choices) == 0) {
    for (const element choice : choices) it.choices.emplace_back(choice.get_string().value());
  }
  if (it.type == "boolean") it.choices = {"true", "false"};
  return it;
}

Operation operation_of(element document, element described) {
  Operation it{.takes_body = described["requestBody"].error() == 0};
  if (simdjson::dom::array parameters; described["parameters"].get(parameters) == 0) {
    for (element parameter : parameters) {
      if (std::string_view reference; parameter["$ref"].get(reference) == 0) {
        parameter = document.at_pointer(reference.substr(1));
      }
      if (parameter["in"].get_string().value() == "query") {
        it.parameters.push_back(parameter_of(parameter));
      }
    }
  }
  constexpr std::string_view kParts = "/requestBody/content/multipart~1form-data/schema/properties";
  if (simdjson::dom::object parts; described.at_pointer(kParts).get(parts) == 0) {
    for (const auto part : parts) it.parts.emplace_back(part.key);
  }
  return it;
}

std::map<std::string, Operation> read_operations() {
  simdjson::dom::parser parser;
  const element document = parser.parse(simdjson::padded_string(openapi_document()));
  std::map<std::string, Operation> operations;
  const simdjson::dom::object paths = document["paths"];
  for (const auto path : paths) {
    for (const auto method : simdjson::dom::object(path.value)) {
      operations[fmt::format("{} {}", upper_case(method.key), path.key)] =
          operation_of(document, method.value);
    }
  }
  return operations;
}

[[noreturn]] void refuse_unknown(const Operation& operation, std::string_view name) {
  std::vector<std::string_view> known;
  for (const Parameter& parameter : operation.parameters) known.push_back(parameter.name);
  constexpr std::size_t kMostToList = 5;
  const std::string hint = known.size() > kMostToList
                               ? fmt::format("the nearest is '{}'", nearest_word(name, known))
                               : fmt::format("the route takes {}", fmt::join(known, ", "));
  throw Refusal(400, fmt::format("there is no parameter {} here; {}", in_quotes(name),
                                 known.empty() ? "the route takes none" : hint));
}

/// Empty if the value is right.
std::string what_is_expected(const Parameter& parameter, const std::string& value) {
  if (!parameter.choices.empty()) {
    if (std::ranges::count(parameter.choices, value) > 0) return "";
    return fmt::format("one of {}", fmt::join(parameter.choices, ", "));
  }
  if (parameter.type == "number" || parameter.type == "integer") {
    const std::optional<double> number = to_number(value);
    return number && parameter.range.contains(*number) ? "" : parameter.range.describe();
  }
  if (!value.empty() && value.size() <= kLongestValue && value.find('\0') == std::string::npos) {
    return "";
  }
  return fmt::format("a text of 1 to {} bytes", kLongestValue);
}

}  // namespace

const Operation& operation(std::string_view method, std::string_view path) {
  static const std::map<std::string, Operation> operations = read_operations();
  return operations.at(fmt::format("{} {}", method, path));
}

const Parameter* find_parameter(const Operation& operation, std::string_view name) {
  const auto found = std::ranges::find(operation.parameters, name, &Parameter::name);
  return found == operation.parameters.end() ? nullptr : &*found;
}

std::optional<std::string_view> match_path(std::string_view pattern, std::string_view path) {
  if (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  const std::size_t opening = pattern.find('{');
  if (opening == std::string_view::npos) {
    return pattern == path ? std::optional<std::string_view>("") : std::nullopt;
  }
  if (!path.starts_with(pattern.substr(0, opening))) return std::nullopt;
  path.remove_prefix(opening);
  std::size_t end = path.find('/');
  for (auto more = std::ranges::count(pattern, '{') - 1; more > 0; --more) {
    if (end == std::string_view::npos) return std::nullopt;
    end = path.find('/', end + 1);
  }
  const std::string_view value = path.substr(0, end);
  if (path.substr(value.size()) != pattern.substr(pattern.rfind('}') + 1)) return std::nullopt;
  return value;
}

void require_valid(const Operation& operation, const Pairs& query) {
  constexpr std::size_t kMostParameters = 100;
  if (query.size() > kMostParameters) {
    throw Refusal(400, fmt::format("there may be at most {} parameters", kMostParameters));
  }
  for (const auto& [name, value] : query) {
    const Parameter* parameter = find_parameter(operation, name);
    if (parameter == nullptr) refuse_unknown(operation, name);
    if (parameter->type != "array" &&
        std::ranges::count(query, name, &Pairs::value_type::first) > 1) {
      throw Refusal(400, fmt::format("{} is given twice", name));
    }
    if (const std::string expected = what_is_expected(*parameter, value); !expected.empty()) {
      throw Refusal(400, fmt::format("{} must be {}, not {}", name, expected, in_quotes(value)));
    }
  }
}

void add_flags(const Operation& operation, const Pairs& query, std::vector<std::string>& command) {
  for (const auto& [name, value] : query) {
    const Parameter* parameter = find_parameter(operation, name);
    if (parameter == nullptr || parameter->flag.empty()) continue;
    // Joined to its flag, no value can pass for another flag.
    if (parameter->type != "boolean") {
      command.push_back(fmt::format("{}={}", parameter->flag, value));
    } else if (value == "true") {
      command.push_back(parameter->flag);
    }
  }
}

std::optional<std::string> value_in(const Pairs& query, std::string_view name) {
  const auto found = std::ranges::find(query, name, &Pairs::value_type::first);
  if (found == query.end()) return std::nullopt;
  return found->second;
}

double number_in(const Pairs& query, std::string_view name, double otherwise) {
  return to_number(value_in(query, name).value_or("")).value_or(otherwise);
}

std::string_view openapi_document() {
  return
#include "openapi.json.inc"
      ;
}

std::optional<std::string_view> json_schema(std::string_view name) {
  constexpr const char* kProblem =
#include "problem.json.inc"
      ;
  constexpr const char* kPlan =
#include "plan.json.inc"
      ;
  if (name == "problem.json") return kProblem;
  if (name == "plan.json") return kPlan;
  return std::nullopt;
}

}  // namespace parcelate::serve
