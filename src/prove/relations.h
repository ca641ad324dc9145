#pragma once

#include "prove/model.h"
#include "prove/result.h"

namespace rgbound::certificate {

/// The proof of version 5, that these are the relations of a model. The substitution itself is left to the checker.
class RelationsProof {
public:
    /// Nothing if the system is no model for the checker, or if no jet has been found that serves.
    static std::optional<RelationsProof> of(const System& system, const Decomposition& relations, Context& own);

    /// If not, it proves only that the relations hold, and that their free derivatives are independent.
    [[nodiscard]] bool proves_all() const { return images_.has_value(); }
    /// Writes all lines between the header and the result.
    Result write(Lines& lines, Context& own) const;

private:
    RelationsProof(StatedModel model, const Decomposition& relations, Members jet, std::optional<Texts> images)
        : model_(std::move(model)), relations_(&relations), jet_(std::move(jet)), images_(std::move(images)) {}

    StatedModel model_;
    const Decomposition* relations_;
    Members jet_;
    std::optional<Texts> images_;
};

}  // namespace rgbound::certificate
