#pragma once

#include "analyse/identify/state_space.h"
#include "rgbound/convert/detail/images/field.h"

namespace rgbound::identifiability {

/// The gradients of the outputs' Taylor coefficients, from power series modulo a prime (Sedoglavic 2002). It is the
/// fast twin of models::Jet, for a search that needs thousands of points, and no verdict rests on it.
class Sensitivities {
public:
    explicit Sensitivities(const StateSpace& space);

    /// A row for each output and each order below `length`, lowest order first. Throws implicit::Degenerate at a pole.
    [[nodiscard]] implicit::Rows rows(const std::vector<Variable>& columns, std::size_t length,
                                      const std::function<implicit::Word(Variable)>& point,
                                      const implicit::Field& field, Budget& budget) const;

private:
    /// A step of a program without loops. Its operands are earlier steps.
    struct Step {
        enum class Kind : std::uint8_t { leaf, multiply_add, quotient } kind;
        /// a·b + c, or a/b.
        std::size_t a = 0, b = 0, c = 0;
        /// An integer or a variable.
        Polynomial leaf{};
        bool is_constant = false;
    };
    class Run;

    std::size_t step_of(const Polynomial& p);
    std::size_t step_of(const Fraction& f);
    std::size_t add(Step::Kind kind, std::size_t a, std::size_t b, std::size_t c);

    const Ring& ring_;
    std::vector<Step> steps_;
    std::map<Polynomial, std::size_t> known_;
    std::map<Variable, std::size_t> rates_;
    std::vector<std::size_t> outputs_;
};

}  // namespace rgbound::identifiability
