#pragma once

#include "rgbound/algebra/budget.h"
#include "rgbound/convert/detail/images/field.h"

// All of this folder only suggests: the caller proves the result, or throws it away.
namespace rgbound::implicit {

/// What is known of one non-leader.
struct Extent {
    std::size_t axis;
    /// Enough to find the denominators.
    std::size_t nodes = 0;
    /// That of each element, and that of its initial.
    std::vector<std::size_t> degrees{};
    std::vector<std::size_t> of_initials{};
};

/// The canonical chain of some leaders of a chain B, in another order but over the same non-leaders, from its images
/// modulo primes. B and `wanted` are as for Fibres, and B must have a non-leader. Both calls may throw Degenerate.
class ChainImages {
public:
    /// Finds the degrees of the result, on one line for each non-leader.
    ChainImages(const Polynomials& B, std::vector<Variable> wanted, Budget& budget);

    /// The steps for one prime, if the result had every monomial that those degrees allow.
    [[nodiscard]] double most_steps() const;
    [[nodiscard]] std::size_t variable_count() const { return extents_.size(); }
    /// The elements, up to their signs.
    [[nodiscard]] Polynomials suggestion() const;

private:
    const Polynomials& B_;
    std::vector<Variable> wanted_;
    Budget& budget_;
    /// Lines run along the first.
    std::vector<Extent> extents_;
    double steps_per_node_ = 0;
};

}  // namespace rgbound::implicit
