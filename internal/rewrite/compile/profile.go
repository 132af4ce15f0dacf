package compile

// The form of OASIS, "XACML v3.0 Core and Hierarchical Role Based Access Control
// (RBAC) Profile". A Role PolicySet matches the subject's role and refers to the
// role's Permission PolicySet, which holds its privileges and refers to those of its
// juniors. Who may enable a role is a policy of its own.

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/rewrite"
	"github.com/xacml-reasoner/reasoner/internal/rewrite/term"
	"github.com/xacml-reasoner/reasoner/xacml"
)

// AssignmentFile is the name of the role assignment policy.
const AssignmentFile = "assignment.xml"

// Profile returns a policy that decides by the subject's roles, the role assignment
// policy, and a Permission PolicySet for each role.
func Profile(ctx context.Context, s *rewrite.System, id string, maxSteps int) (*Compiled, error) {
	if !s.IsRBAC() {
		return nil, errors.New("the RBAC profile needs a policy that includes rbac, and has no rules for the libraries' functions")
	}
	c, err := newCompiler(s, maxSteps)
	if err != nil {
		return nil, err
	}
	model, err := c.RBAC(ctx)
	if err != nil {
		return nil, err
	}
	uris, err := roleURIs(s, model.Roles)
	if err != nil {
		return nil, err
	}
	root, role := build.Set(id, xacml.FirstApplicable, nil), build.Attribute(xacml.CategorySubject, RoleID, xacml.AnyURI)
	out := &Compiled{
		Files:      []File{{build.RootFile, root}, {AssignmentFile, c.assignment(id, model, uris)}},
		Attributes: []xacml.Attribute{role, c.actions.Attribute, c.objects.Attribute},
	}
	permissions := map[*rewrite.Role]*xacml.Policy{}
	for _, r := range model.Roles { // juniors come first
		own := build.Policy(id+":privileges:"+uris[r], xacml.PermitOverrides, nil)
		c.permit(own, nil, c.declared(r.Privileges))
		permissions[r] = build.Set(id+":PPS:"+uris[r], xacml.PermitOverrides, nil, own)
		for _, junior := range r.Juniors {
			build.Refer(permissions[r], permissions[junior])
		}
		roleSet := build.Set(id+":RPS:"+uris[r], xacml.PermitOverrides, build.All(build.Is(role, uris[r])))
		root.Policies = append(root.Policies, build.Refer(roleSet, permissions[r]))
		out.Files = append(out.Files, File{fileName(uris[r]), permissions[r]})
	}
	root.Policies = append(root.Policies, build.Policy(id+":default", xacml.FirstApplicable, nil, denyRule()))
	out.Warnings = c.warnings
	return out, nil
}

// assignment permits a user to enable each role that separation of duty leaves.
func (c *compiler) assignment(id string, model *rewrite.RBAC, uris map[*rewrite.Role]string) *xacml.Policy {
	holders := map[*rewrite.Role][]term.Term{}
	for _, user := range c.Users {
		for _, role := range model.Enabled[user] {
			holders[role] = append(holders[role], user)
		}
	}
	policy := build.Policy(id+":assignment", xacml.FirstApplicable, nil)
	enable := build.Is(build.Attribute(xacml.CategoryAction, ActionID, xacml.AnyURI), EnableRole)
	for _, role := range model.Roles {
		if users := holders[role]; len(users) > 0 {
			wanted := build.Is(build.Attribute(xacml.CategoryResource, RoleID, xacml.AnyURI), uris[role])
			target := xacml.Target{c.users.anyOf(users), build.Any(wanted), build.Any(enable)}
			policy.Rules = append(policy.Rules, build.Rule("enable:"+uris[role], xacml.Permit, target, nil))
		}
	}
	policy.Rules = append(policy.Rules, denyRule())
	return policy
}

const plain = "abcdefghijklmnopqrstuvwxyz0123456789_-"

// roleURIs keeps a plain URN, and makes any other name a relative URI.
func roleURIs(s *rewrite.System, roles []*rewrite.Role) (map[*rewrite.Role]string, error) {
	names := make([]term.Term, len(roles))
	for i, role := range roles {
		names[i] = role.Name
	}
	texts, err := textsOf(s, names)
	uris := map[*rewrite.Role]string{}
	for i, text := range texts {
		if !strings.HasPrefix(text, "urn:") || strings.Trim(text, plain+strings.ToUpper(plain)+":.") != "" {
			text = strings.ReplaceAll(url.QueryEscape(text), "+", "%20")
		}
		uris[roles[i]] = text
	}
	return uris, err
}

// fileName is safe on any file system, and the same for a role whatever the other roles are.
func fileName(uri string) string {
	const longest = 60
	if len(uri) > longest || strings.Trim(uri, plain) != "" {
		sum := sha256.Sum256([]byte(uri))
		return fmt.Sprintf("permissions.%x.xml", sum[:12])
	}
	return "permissions-" + uri + ".xml"
}
