package cli

import (
	"encoding/json"
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/adql"
	"github.com/xacml-reasoner/reasoner/internal/database/databasetest"
)

const adqlTestToken = "a-token-for-the-tests"

// startADQLServer runs the program, which TestMain has put on the path.
func startADQLServer(t *testing.T, target string) (server *exec.Cmd, url string) {
	t.Helper()
	server = exec.CommandContext(t.Context(), "reasoner", "adql", "serve", "--db", target, "--listen", "127.0.0.1:0", "--format", "json")
	server.Env, server.Stderr = append(os.Environ(), adqlTokenVariable+"="+adqlTestToken), os.Stderr
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	var ready struct{ URL string }
	require.NoError(t, json.NewDecoder(stdout).Decode(&ready))
	return server, ready.URL
}

func postADQL(url, script string) (outcome adql.Outcome, err error) {
	request, err := http.NewRequest(http.MethodPost, url+"/v1/statements", strings.NewReader(script))
	if err != nil {
		return outcome, err
	}
	request.Header.Set("Authorization", "Bearer "+adqlTestToken)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return outcome, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return outcome, fmt.Errorf("status %d", response.StatusCode)
	}
	return outcome, json.NewDecoder(response.Body).Decode(&outcome)
}

// Several clients write until the server is killed among their requests. Each
// script puts one number in two containers.
func TestADQLAcknowledgedScriptsSurviveKill(t *testing.T) {
	const rounds, clients, beforeKill = 3, 4, 8
	databasetest.Each(t, func(t *testing.T, target string) {
		var acknowledged []string
		for round := range rounds {
			server, url := startADQLServer(t, target)
			answers := make(chan string)
			for client := range clients {
				go func() {
					for i := 0; ; i++ {
						number := fmt.Sprintf("%d%d%d", round+1, client, i)
						if _, err := postADQL(url, fmt.Sprintf("CREATE CONTAINERS a: {%s}; CREATE CONTAINERS b: {%[1]s};", number)); err != nil {
							break
						}
						answers <- number
					}
					answers <- ""
				}()
			}
			for ended, goal := 0, len(acknowledged)+beforeKill; ended < clients; {
				if number := <-answers; number == "" {
					ended++
				} else if acknowledged = append(acknowledged, number); len(acknowledged) == goal {
					require.NoError(t, server.Process.Kill())
				}
			}
			require.GreaterOrEqual(t, len(acknowledged), (round+1)*beforeKill)
			require.Error(t, server.Wait())
		}

		server, url := startADQLServer(t, target)
		outcome, err := postADQL(url, "LIST MEMBERS a; LIST MEMBERS b;")
		require.NoError(t, err)
		assert.Subset(t, outcome.Results[0].Members, acknowledged)
		assert.Equal(t, outcome.Results[0].Members, outcome.Results[1].Members)
		if server.Process.Signal(syscall.SIGTERM) == nil { // Windows has no such signal
			assert.NoError(t, server.Wait())
		}
	})
}

func TestADQLServesOnLoopbackByDefault(t *testing.T) {
	assert.Equal(t, "127.0.0.1:8642", newADQLServeCommand().Flag("listen").DefValue)
}
