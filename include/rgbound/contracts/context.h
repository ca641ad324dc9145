#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "rgbound/algebra/errors.h"
#include "rgbound/algebra/workspace.h"
#include "rgbound/contracts/observer.h"

namespace rgbound {

enum class ContractLevel {
    off,
    structural,  ///< everything but ideal memberships
    full,
};

/// A statement that the algorithms promise. Both strings are literals.
struct Contract {
    std::string_view name;
    std::string_view statement;
};

/// A contract did not hold: a fault in rgbound, never in its input.
class ContractViolation : public Error {
public:
    ContractViolation(const Contract& contract, std::string state, std::string input = {});

    [[nodiscard]] const Contract& contract() const { return contract_; }
    [[nodiscard]] const std::string& state() const { return state_; }
    /// A file that reproduces the violation, with the command in its first line.
    [[nodiscard]] const std::string& input() const { return input_; }

private:
    Contract contract_;
    std::string state_;
    std::string input_;
};

using Counters = std::map<std::string_view, std::uint64_t>;

/// All the state of a run. Threads share nothing as long as each has its own.
struct Context : Workspace {
    Context() = default;
    explicit Context(Strategy chosen, ContractLevel contracts = ContractLevel::full, Budget limits = {})
        : Workspace{.strategy = chosen, .budget = limits}, level(contracts) {}

    ContractLevel level = ContractLevel::full;
    /// Checks that held, by contract.
    Counters checks;
    /// How often each hard path was taken; docs/contracts.md lists the names.
    Counters events;
    /// Not owned.
    std::vector<Observer*> observers;
    /// Called before each iteration with the number of nodes done and the number waiting.
    std::function<void(std::size_t done, std::size_t waiting)> progress;

    [[nodiscard]] bool checks_structure() const { return level != ContractLevel::off; }
    [[nodiscard]] bool checks_ideals() const { return level == ContractLevel::full; }
    [[nodiscard]] bool simplifies() const { return strategy == Strategy::simplify; }
    [[nodiscard]] bool needs_witnesses() const { return checks_ideals() || !observers.empty(); }

    /// Counts a check, or throws ContractViolation with the text that `state()` returns.
    template <class State>
    void require(const Contract& contract, bool holds, const State& state) {
        if (!holds) throw ContractViolation(contract, state());
        ++checks[contract.name];
    }
    void count(std::string_view event) { ++events[event]; }

    template <class... Parameters, class... Arguments>
    void report(void (Observer::*event)(Parameters...), const Arguments&... arguments) const {
        for (Observer* observer : observers) (observer->*event)(arguments...);
    }
};

/// Runs `job`, and gives a violation that escapes from it the reproducing input that `input()` returns.
template <class Input, class Job>
auto reproducibly(const Input& input, const Job& job) {
    try {
        return job();
    } catch (const ContractViolation& violation) {
        throw ContractViolation(violation.contract(), violation.state(), input());
    }
}

/// The first line of a reproducing input: "# rgbound COMMAND --strategy S".
std::string command_comment(std::string_view command, const Context& context);

}  // namespace rgbound
