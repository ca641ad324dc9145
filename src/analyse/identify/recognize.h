#pragma once

#include "analyse/identify/state_space.h"
#include "rgbound/analyse/identify.h"

namespace rgbound::identifiability {

/// A state or constant w that stands for f(argument). The model does not know that, and leaves its value free.
struct Function {
    Variable w;
    /// These three are as in a RewrittenFunction.
    Fraction argument;
    Fraction slope;
    std::string kind;
    /// An unknown without a rule, in case w is to be measured.
    Variable output;
    /// Of a sine or hyperbolic sine: a variable that nothing holds yet, for the tangent of half the argument.
    Variable half = no_variable;
    /// Of a power, if it is no number.
    Fraction exponent{};
};

struct Recognized {
    StateSpace space;
    /// The constants, the states and the functions that were asked about.
    std::vector<Quantity> quantities{};
    /// Each argument holds only earlier ones.
    std::vector<Function> functions{};
    /// What else the system says about the functions, as cos² + sin² − 1.
    std::vector<Fraction> identities{};
    /// As the user calls them.
    std::vector<std::string> output_names{};
    std::vector<std::string> input_names{};
    /// What the equations were divided by.
    std::vector<Fraction> initials{};
    /// The constant that is the number π, if there is one. It has an output of its own.
    Variable pi = no_variable;
    /// What t and each constant, state, output and input is in the ring of the system.
    std::map<Variable, Variable> in_system{};
    /// The values of the system's inequations.
    std::vector<Fraction> inequations{};
    /// These two are as in a LocalProof.
    std::map<Polynomial, Variable> leaders{};
    std::vector<Fraction> written{};
};

/// Solves each equation for a derivative in which it is linear. Throws PreconditionError if that gives no state-space
/// model.
Recognized recognize(const Dae& dae, const IdentifyOptions& options, Context& context);

}  // namespace rgbound::identifiability
