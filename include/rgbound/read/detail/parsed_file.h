#pragma once

#include <memory>

#include "rgbound/read/detail/repeated_terms.h"
#include "rgbound/read/detail/source.h"
#include "rgbound/read/detail/tree.h"

namespace rgbound::io {

/// `numerator` is a claim whose denominators are not wanted.
enum class Role : std::uint8_t {
    input,
    component,
    implies,
    does_not_imply,
    numerator,
    expression,
    normal_form,
    solution,
    identifiability
};

/// Summands that are no part of the tree.
struct Summands {
    RepeatedTerms::Run run;
    /// Whether they stand on the right side.
    bool negated = false;
};

/// expression + summands = 0, or ≠ 0.
struct Formula {
    Expression expression;
    /// As a part of the source.
    std::string_view written;
    bool nonzero = false;
    Role role = Role::input;
    std::size_t component = 0;
    std::vector<Summands> summands{};
};

/// The arguments that a function is written with. Its derivatives by the other independent variables are zero.
struct Dependence {
    std::string function;
    std::vector<std::string> variables;
    /// As a part of the source.
    std::string_view written;
};

/// What a file says, in whatever language, before anything is multiplied out.
struct ParsedFile {
    Tree tree{};
    /// Of every name in the formulas.
    Declarations declarations{};
    std::vector<Formula> formulas{};
    /// How many are claimed; 0 is `inconsistent`.
    std::optional<std::size_t> components{};

    // These go to the Document as they are.
    std::vector<std::string> remarks{};
    std::vector<std::string> keep{};
    std::vector<Definition> definitions{};
    std::vector<std::string> possible_constants{};
    std::optional<TaskLines> task{};  ///< but for its fractions, which are among the formulas
    bool inherits_ranking = false;
    std::vector<StartValue> start{};

    /// One for each function that has arguments, if there are several independent variables.
    std::vector<Dependence> dependences{};
    /// These go to the Document as they are, too.
    std::vector<SolutionBlock> solutions{};
    StructureClaims structure{};
    IdentifiabilityClaims identifiability{};

    /// For the summands of the formulas: their terms, and what each of the factors in those means.
    std::shared_ptr<const RepeatedTerms> repeated{};
    std::vector<std::optional<Expression>> repeated_factors{};
};

/// Reports one use of a function with its arguments. Refuses a repeated argument, and other arguments than before.
void note_dependence(const Source& source, ParsedFile& file, Dependence use);

}  // namespace rgbound::io
