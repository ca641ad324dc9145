#pragma once

#include <array>
#include <map>

#include "rgbound/analyse/dae.h"
#include "rgbound/contracts/context.h"

// Which constants and states of a model its outputs determine. docs/identifiability.md has the definitions.
namespace rgbound {

/// How many complex values agree with one experiment, for generic constants, initial values and inputs.
enum class Identifiability : std::uint8_t {
    global,          ///< one
    local,           ///< finitely many, and more than one
    at_least_local,  ///< finitely many
    none,            ///< infinitely many
    undecided,
};
/// As they are printed, in the order of the enumerators.
inline constexpr std::array<std::string_view, 5> identifiability_names{"global", "local", "at least local", "none",
                                                                       "undecided"};

struct IdentifiedName {
    std::string name;
    Identifiability verdict = Identifiability::undecided;
    /// One line. It may refer to Identification::evidence.
    std::string evidence{};
};

/// What local verdicts rest on, in the ring of the system. It is what a certificate needs.
struct LocalProof {
    /// Σ component·∂/∂v. No other has a component at its pivot.
    struct Symmetry {
        Variable pivot = no_variable;
        std::map<Variable, Polynomial> components{};
    };
    /// Derivatives of outputs, and all the constants and states that they hold. In those, the symmetries span the
    /// kernel of their gradients.
    struct Rank {
        std::vector<Variable> variables;
        std::vector<Variable> derivatives;
    };

    /// What each equation was solved for.
    std::map<Polynomial, Variable> leaders;
    /// Of each of Identification::names.
    std::vector<Fraction> values;
    /// Where the gradients are independent.
    std::uint64_t modulus;
    std::map<Variable, std::uint64_t> point{};
    std::vector<Symmetry> symmetries{};
    std::vector<Rank> ranks{};
    /// Whether an inequation, or what an equation was divided by, vanishes at the point.
    bool is_special = false;
};

struct Identification {
    /// The constants, the states, and then IdentifyOptions::functions.
    std::vector<IdentifiedName> names{};
    /// Globally identifiable functions of the constants.
    std::vector<std::string> combinations{};
    /// Whether it is proved that each such function is a rational function of them.
    bool generate_all = false;
    std::vector<std::string> outputs{};
    std::vector<std::string> inputs{};
    /// What several verdicts rest on, one line each.
    std::vector<std::string> evidence{};
    /// The message of the limit that ended the work, if one did.
    std::optional<std::string> limit{};
    /// Only for IdentifyOptions::local, and a model without functions and π.
    std::optional<LocalProof> local_proof{};
};

struct IdentifyOptions {
    /// The outputs and the inputs, in any order. A state may be an output.
    std::vector<std::string> keep{};
    /// Further things to ask about, each with its name, in the ring of the system.
    std::vector<std::pair<std::string, Fraction>> functions{};
    /// Whether at_least_local is enough. That needs no elimination.
    bool local = false;
    /// Is given what is proved so far, before each long step: for a caller that may not live to see the result.
    std::function<void(const Identification&)> progress{};
};

/// Throws PreconditionError for what is not a state-space model. When the budget ends after the model has been
/// recognized, it returns what is proved.
Identification identify(const Dae& dae, const IdentifyOptions& options, Context& context);
/// Throws just what `identify` would for a system that it does not take.
void expect_state_space_model(const Dae& dae, const std::vector<std::string>& keep, Context& context);

}  // namespace rgbound
