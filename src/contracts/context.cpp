#include "rgbound/contracts/context.h"

namespace rgbound {
namespace {

std::string report_text(const Contract& contract, const std::string& state, const std::string& input) {
    std::string text = "contract " + std::string(contract.name) + " is broken: " + std::string(contract.statement);
    text += "\nstate:\n" + state;
    if (!input.empty()) text += "\nthis input reproduces it:\n" + input;
    return text;
}

}  // namespace

ContractViolation::ContractViolation(const Contract& contract, std::string state, std::string input)
    : Error(report_text(contract, state, input)),
      contract_(contract),
      state_(std::move(state)),
      input_(std::move(input)) {}

std::string command_comment(std::string_view command, const Context& context) {
    return "# rgbound " + std::string(command) + " --strategy " + (context.simplifies() ? "simplify" : "paper") + "\n";
}

}  // namespace rgbound
