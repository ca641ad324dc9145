#pragma once

#include "rgbound/chains/images.h"

namespace rgbound {

/// The Jacobian of a chain at one of its zeros modulo a prime. It gives guesses, on which no answer may rest.
class Jacobian {
public:
    Jacobian(const Chain& A, const Ring& from, const Ring& to);

    /// The leaders in the new ranking, increasing, that one prime of these elements of A will most likely have.
    [[nodiscard]] std::vector<Variable> likely_leaders(const Chain& elements) const;

private:
    /// By new variable, highest first.
    using Row = std::map<Variable, Residue, std::greater<>>;

    std::optional<Point> point_;
    std::map<Variable, Row> rows_;  ///< by old leader
};

}  // namespace rgbound
