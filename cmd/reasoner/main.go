// Command reasoner proves what an access-control policy allows.
package main

import (
	"os"

	"github.com/xacml-reasoner/reasoner/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
