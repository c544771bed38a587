#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

#include "io/output_file.hpp"
#include "io/words.hpp"
#include "io/writers.hpp"
#include "parcelate/parcelate.hpp"

namespace parcelate {
namespace {

bool has_ending(const std::filesystem::path& path, std::string_view ending) {
  return upper_case(path.native()).ends_with(upper_case(ending));
}

[[noreturn]] void refuse_ending(const std::filesystem::path& path, std::string_view endings) {
  throw InputError(fmt::format("{}: expected a file name that ends in {}", path.string(), endings));
}

}  // namespace

PlanFormat plan_format(const std::filesystem::path& path) {
  if (has_ending(path, ".json")) return PlanFormat::json;
  if (!has_ending(path, ".sol") && !is_stream(path)) refuse_ending(path, ".sol or .json");
  return PlanFormat::sol;
}

void require_csv_ending(const std::filesystem::path& path) {
  if (!has_ending(path, ".csv") && !is_stream(path)) refuse_ending(path, ".csv");
}

void write(const Problem& problem, const Plan& plan, const std::filesystem::path& path) {
  const PlanFormat format = plan_format(path);
  const Verdict verdict = check(problem, plan);
  std::vector<int> unserved;
  for (const Violation& violation : verdict.violations) {
    if (violation.kind != Violation::Kind::unserved_stop || !violation.stop) {
      throw InputError(fmt::format("{}: not written, as the plan breaks a rule: {}", path.string(),
                                   violation.message));
    }
    unserved.push_back(*violation.stop);
  }

  const CheckedPlan checked{.plan = plan, .cost = verdict.cost, .unserved = unserved};
  OutputFile out(path);
  if (format == PlanFormat::json) {
    write_json(problem, checked, out);
  } else {
    write_sol(checked, out);
  }
  out.commit();
}

}  // namespace parcelate
