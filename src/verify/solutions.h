#pragma once

#include "formula.h"
#include "statement.h"

// Version 6: formulas solve a system. docs/certified-solutions.md has the argument.
namespace rgbound_verify {

class Solutions {
public:
    /// Declares the arbitrary constants and the new unknowns in `reader`, for the lines that follow.
    Solutions(const Json& header, const Question& question, Reader& reader)
        : header_(header),
          question_(question),
          input_(question.only_input()),
          reader_(reader),
          of_system_{reader.notation, true} {
        for (const Json& name : list(header.at("arbitrary"))) {
            require_format(!Names{"I", "pi", "Pi", "π", "exp", "log"}.contains(text_of(name)) &&
                               !functions_of_u().contains(text_of(name)),
                           "an arbitrary constant has the name of a number or function");
            reader.notation.declare(text_of(name), -1);
        }
        of_formulas_.notation = reader.notation;
        const auto& functions = header.at("functions").get_ref<const Json::object_t&>();
        for (const auto& entry : functions) reader.notation.declare(entry.first, 1);
        for (const auto& [name, call] : functions)
            names_[{text_of(call.at(0)), *reader.polynomial(call.at(1))}] = reader.variable(name);
    }

    /// What the next block gives. Each block has one line, in their order.
    Tower next_block() {
        require(proved_ < list(header_.at("solutions")).size(), "there is no further solution");
        const Json& block = header_.at("solutions")[proved_++];
        Tower tower(names_, reader_);
        for (const Json& n : header_.value("logarithms", Json::array())) tower.log(constant(integer_of(n)));
        FormulaReader::Values values;
        blocks_ += "solution:\n";
        for (const Json& equation : list(block)) assume(equation, values, tower);
        for (const Json& definition : list(header_.at("where"))) {
            const auto [name, value] =
                FormulaReader(text_of(definition), of_formulas_.notation, values, tower).definition();
            tower.assume(difference(reader_.notation.polynomial(name), values[name] = value), true);
        }
        for (const Json& p : list(question_.given.at("parameters"))) {
            if (values.contains(text_of(p))) continue;
            tower.remarks.insert(text_of(p) + " must be constant");
            for (const Operator& delta : reader_.notation.derivations())
                tower.assume(derivative(*reader_.polynomial(p), delta), true);
        }
        for (const std::string& remark : tower.remarks) blocks_ += "  # " + remark + "\n";
        tower.known.nonzero.insert(input_.nonzero.begin(), input_.nonzero.end());
        return tower;
    }

    /// What each block must lead to.
    const System* goal() { return reader_.store(System{input_.zero, {}}); }

    /// The solutions are compared only if `expected` has some, and as texts: equal values may have other conditions.
    bool is_about(const Json& expected) {
        const auto same_block = [&](const Json& theirs, const Json& ours) {
            return std::ranges::equal(list(theirs), list(ours),
                                      [&](const Json& a, const Json& b) { return a == b.at("equation"); });
        };
        return question_.is_about(expected, of_system_) &&
               expected.value("where", Json::array()) == header_.at("where") &&
               (!expected.contains("solutions") ||
                std::ranges::equal(list(expected.at("solutions")), list(header_.at("solutions")), same_block));
    }

    std::string statement() {
        require(proved_ > 0 && proved_ == header_.at("solutions").size(), "a solution is not proved, or none is given");
        std::string text =
            "# Proved: for generic constants, functions that satisfy a `solution:` block and the `where:` lines solve "
            "the equations.\n"
            "# That holds wherever the inequations and the block's comments do, and no denominator or argument of log "
            "is zero.\n"
            "# That includes those in the meanings that the comments give. Each log is the principal one, or is "
            "continued from it.\n"
            "# It is not proved that there is such a place, or that there are no other solutions.\n";
        text += header_line("# arbitrary constants", header_.at("arbitrary"));
        std::string definitions;
        for (const Json& definition : header_.at("where")) definitions += "where: " + text_of(definition) + "\n";
        return text + input_text(question_, of_formulas_) + definitions + blocks_;
    }

private:
    /// If the left side is an unknown, the right is its value in the definitions.
    void assume(const Json& equation, FormulaReader::Values& values, Tower& tower) {
        const std::string& text = text_of(equation.at("equation"));
        const auto [left, right] = FormulaReader(text, of_formulas_.notation, {}, tower).equation();
        const std::string name = reader_.notation.text(left);
        const bool gives_value = of_system_.notation.is_unknown(name);
        if (gives_value) values[name] = right;
        tower.assume(difference(left, right), true);
        blocks_ += "  " + text;
        if (equation.contains("by")) {
            const std::string& y = text_of(equation.at("by"));
            require_format(of_system_.notation.is_unknown(y), "an equation is solved for what is no unknown");
            const Polynomial slope = tower.through(difference(left, right), reader_.variable(y));
            require(!slope.empty(), "an equation is solved for an unknown that it does not hold");
            require(!gives_value || !tower.through(right, reader_.variable(name)).empty(),
                    "an explicit equation has a condition");
            tower.assume(slope, false);
            blocks_ += "  # where its derivative by " + y + " is not zero";
        }
        blocks_ += "\n";
    }

    const Json& header_;
    const Question& question_;
    const System& input_;
    Reader& reader_;
    /// With the names of the system alone, and with the arbitrary constants too.
    Reader of_system_;
    Reader of_formulas_{of_system_};
    Tower::NewNames names_;
    std::size_t proved_ = 0;
    /// Those so far, as the statement has them.
    std::string blocks_;
};

}  // namespace rgbound_verify
