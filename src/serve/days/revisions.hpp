#pragma once

#include "serve/http/message.hpp"

/// Revisions as HTTP's entity tags, which keep two clients from overwriting each other.
namespace parcelate::serve {

Response with_revision(int revision, Response response);
/// Whether the request's If-Match names the revision. Revision 0 stands for a thing that does
/// not exist, and no header names it.
bool names_revision(const Request& request, int revision);
/// Throws a `Refusal` if the request has an If-Match that does not name the revision.
void require_revision(const Request& request, int revision);

}  // namespace parcelate::serve
