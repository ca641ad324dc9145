#pragma once

#include <functional>
#include <optional>

#include "prove/lines.h"
#include "rgbound/algebra/factorization.h"
#include "rgbound/differential/remainder.h"

// Finds the steps of a proof by cases. From the polynomials known to be zero or nonzero, identities give more of them.
namespace rgbound::certificate {

struct Fact {
    Polynomial p;
    bool is_zero;
};

/// Statements that hold whatever the case. Only those that a proof needs are written.
struct Evidence {
    struct Derivative {
        Polynomial of;
        Polynomial value;
        Derivation by = 0;
        /// The step, if it is not `derive` that makes the value zero.
        std::string step{};
    };
    /// `consequence` is zero wherever `conditions` hold. `refute` writes the proof that the conditions with
    /// `consequence` nonzero have no solution, and returns the id of that system.
    struct Lemma {
        Component conditions;
        Polynomial consequence;
        std::function<Id()> refute;
    };

    std::vector<Identity> identities;
    std::vector<Derivative> derivatives;
    std::vector<Lemma> lemmas;

    void add(Identity identity);
    void add(const Factorization& factorization);
    void add(const Reduction& reduction, const Ring& ring);
    /// The derivatives that lead from p to θp, which is given.
    void add(const Polynomial& p, const Operator& theta, const Polynomial& theta_p, const Ring& ring);
};

/// One open case of a cover. A copy is a case of its own, whose steps go to the same list.
class Case {
public:
    /// With `generic_leaders`, the cover is a generic one. The evidence may grow while the case is open.
    Case(Lines& lines, const Evidence& evidence, Texts& steps, const Component& given,
         std::optional<std::vector<Variable>> generic_leaders = {});

    /// Returns the case in which the fact holds, which must be closed first. This one goes on with the opposite.
    Case split(const Fact& fact);
    /// Whether the fact follows, without writing a step.
    bool follows(const Fact& fact);
    /// Takes p ≠ 0 from a Bézout line, whose chain must follow.
    void use_unit(const Polynomial& p, const Polynomials& chain, Id bezout);
    /// Closes the case, at the target or by a contradiction.
    void close(const std::optional<Component>& target);

private:
    /// Why a fact is known. `written` means that it needs no further step.
    struct Reason {
        enum class Kind { written, identity, derivative, lemma };
        Kind kind = Kind::written;
        std::size_t index = 0;  ///< in the list of the evidence for that kind
        std::vector<Fact> premises{};
    };

    bool knows(const Fact& fact);
    void learn(const Fact& fact, Reason reason);
    bool propagate();
    void apply(const Polynomials& a, const Polynomials& b, std::size_t identity);
    void apply_identity(std::size_t index);
    void write(const Fact& fact);
    void add_step(std::string_view kind, const std::string& arguments);

    Lines& lines_;
    const Evidence& evidence_;
    Texts& steps_;
    std::optional<std::vector<Variable>> generic_leaders_;
    /// Indexed by Fact::is_zero.
    std::array<std::unordered_map<Polynomial, Reason, PolynomialHash>, 2> known_;
    std::optional<Polynomial> absurd_;  ///< known to be both zero and nonzero
};

/// Writes a cover of `system`, whose one open case `prove` must close.
void write_cover(Lines& lines, const Evidence& evidence, const Component& system, bool generic,
                 const std::function<void(Case&)>& prove);

/// Whether p is nonzero, and holds no leader and no derivative of one.
bool is_free(const Polynomial& p, const std::vector<Variable>& leaders, const Ring& ring);
/// The conditions that a component stands for: its own, and its initials and separants nonzero.
Component conditions_of(const Component& component);

}  // namespace rgbound::certificate
