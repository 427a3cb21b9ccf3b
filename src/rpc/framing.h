#pragma once

#include <optional>
#include <string>

/// Messages on a stream, each after a header that gives its length.
namespace kiln::rpc {

/// Takes the first whole message off the input. One without a usable length comes out empty, and so is refused.
std::optional<std::string> takeMessage(std::string& input);
std::string framed(const std::string& message);

} // namespace kiln::rpc
