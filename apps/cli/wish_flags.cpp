#include "cli/wish_flags.hpp"

#include <algorithm>
#include <string>
#include <string_view>

#include "cli/flags.hpp"
#include "parcelate/error.hpp"
#include "problem/relations.hpp"

namespace parcelate::cli {
namespace {

bool take_balance(std::string_view text, WishFlags& wishes) {
  const std::size_t sign = text.find('=');
  const auto* name = std::ranges::find(kBalanceNames, text.substr(0, sign));
  if (name == kBalanceNames.end()) return false;
  wishes.balance = static_cast<Balance>(name - kBalanceNames.begin());
  if (sign == std::string_view::npos) return true;
  wishes.balance_strength = to_number(text.substr(sign + 1));
  return allowed::kBalanceStrength.contains(wishes.balance_strength.value_or(0));
}

}  // namespace

void WishFlags::apply_to(Wishes& wishes) const {
  wishes.balance = balance.value_or(wishes.balance);
  if (balance_strength && wishes.balance == Balance::none) {
    throw InputError("--balance-strength needs a measure, such as --balance hours");
  }
  wishes.balance_strength = balance_strength.value_or(wishes.balance_strength);
  wishes.compact = compact.value_or(wishes.compact);
  wishes.change_cost = change_cost.value_or(wishes.change_cost);
}

void add_wish_flags(Flags flags, WishFlags& wishes) {
  const std::string strength = allowed::kBalanceStrength.describe();
  flags.add(
      "--balance", "MEASURE[=X]",
      "Even out the vehicles' hours, stops, load, distance or none, with strength X (1)",
      "hours, stops, load, distance or none, and perhaps = and a strength that is " + strength,
      [&wishes](const std::string& text) { return take_balance(text, wishes); });
  flags.number("--balance-strength", "X", wishes.balance_strength, allowed::kBalanceStrength,
               "The same strength, as a flag of its own");
  flags.number("--compact", "[X]", wishes.compact, allowed::kCompactStrength,
               "Keep routes out of each other's areas, with strength X (1)");
  flags.number("--change-cost", "C", wishes.change_cost, allowed::kAmount,
               "With a starting plan, a stop that gets another vehicle counts as C more (0)");
}

std::vector<std::string> with_usual_strength(std::vector<std::string> arguments) {
  for (std::size_t at = 0; at < arguments.size() && arguments[at] != "--"; ++at) {
    const bool number_follows = at + 1 < arguments.size() && to_number(arguments[at + 1]);
    if (arguments[at] == "--compact" && !number_follows) arguments[at] += "=1";
  }
  return arguments;
}

}  // namespace parcelate::cli
