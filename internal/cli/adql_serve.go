package cli

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/xacml-reasoner/reasoner/internal/adql/service"
	"github.com/xacml-reasoner/reasoner/internal/adql/store"
	"github.com/xacml-reasoner/reasoner/internal/database"
	"github.com/xacml-reasoner/reasoner/internal/report"
	"github.com/xacml-reasoner/reasoner/internal/source"
)

// adqlTokenVariable is not a flag, since others can read a process's arguments.
const adqlTokenVariable = "REASONER_ADQL_TOKEN"

type adqlServer struct {
	service.Service
	db, address, tokenFile string
	certificate, key       string
	format                 report.Format
}

func newADQLServeCommand() *cobra.Command {
	s := adqlServer{format: report.Text}
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Answer statements and checks over HTTP",
		Long: `Serve a store until interrupted. Every request needs the bearer token, which comes
from --token-file or $` + adqlTokenVariable + `.

  POST /v1/statements   {"script": "CREATE ...;"}, or the script alone
  POST /v1/check        {"scope": {"users": "Ann", "files": ["f1"]}}
  GET  /v1/health

A script applies whole or not at all, and is on disk before it is acknowledged.`,
		Example: `  openssl rand -hex 32 > token
  reasoner adql serve --db access.db --token-file token
  curl -H "Authorization: Bearer $(cat token)" --data-binary @model.adql http://127.0.0.1:8642/v1/statements`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return s.run(cmd) },
	}
	flags := cmd.Flags()
	flags.StringVar(&s.db, "db", "adql.db", adqlStoreUsage)
	flags.StringVar(&s.address, "listen", "127.0.0.1:8642", "the `HOST:PORT` to listen on; port 0 picks a free one")
	flags.StringVar(&s.tokenFile, "token-file", "", "the `FILE` that holds the bearer token")
	flags.Int64Var(&s.MaxBytes, "max-bytes", service.DefaultMaxBytes, "the largest request body")
	flags.DurationVar(&s.Timeout, "timeout", service.DefaultTimeout, "the limit on each of reading a request, working on it, and answering")
	flags.StringVar(&s.certificate, "tls-cert", "", "serve HTTPS with the certificate in this PEM `FILE`")
	flags.StringVar(&s.key, "tls-key", "", "the PEM `FILE` of the certificate's key")
	cmd.MarkFlagsRequiredTogether("tls-cert", "tls-key")
	choiceFlag(cmd, &s.format, "format", "format of the line that gives the address", report.Text, report.JSON)
	return cmd
}

func (s *adqlServer) run(cmd *cobra.Command) error {
	if s.MaxBytes <= 0 || s.Timeout <= 0 {
		return usageError(cmd, errors.New("--max-bytes and --timeout must be above zero"))
	}
	if err := s.readToken(); err != nil {
		return err
	}
	listener, url, err := s.listen(cmd)
	if err != nil {
		return err
	}
	defer listener.Close()
	if s.Store, err = store.Open(cmd.Context(), s.db, database.ReadWrite); err != nil {
		return err
	}
	defer s.Store.Close()
	if s.format == report.JSON {
		err = report.WriteJSON(cmd.OutOrStdout(), map[string]string{"url": url, "store": s.Store.Name()})
	} else {
		_, err = fmt.Fprintf(cmd.OutOrStdout(), "serving %s at %s\n", source.Printable(s.Store.Name()), url)
	}
	if err != nil {
		return err
	}
	s.Log = cmd.ErrOrStderr()
	return s.Serve(cmd.Context(), listener)
}

func (s *adqlServer) readToken() error {
	from, text := "$"+adqlTokenVariable, os.Getenv(adqlTokenVariable)
	if s.tokenFile != "" {
		file, err := source.Read(nil, s.tokenFile)
		if err != nil {
			return err
		}
		from, text = s.tokenFile, file.Text
	} else if text == "" {
		return fmt.Errorf("serve needs a bearer token: give --token-file or set %s", from)
	}
	s.Token = strings.TrimSpace(text)
	if err := service.CheckToken(s.Token); err != nil {
		return fmt.Errorf("%s: %w", from, err)
	}
	return nil
}

func (s *adqlServer) listen(cmd *cobra.Command) (listener net.Listener, url string, err error) {
	if host, _, err := net.SplitHostPort(s.address); err != nil || host == "" {
		return nil, "", usageError(cmd, errors.New("--listen takes HOST:PORT, such as 127.0.0.1:8642, or 0.0.0.0:8642 for every interface"))
	}
	var secure *tls.Config
	if cmd.Flags().Changed("tls-cert") {
		pair, err := tls.LoadX509KeyPair(s.certificate, s.key)
		if err != nil {
			return nil, "", fmt.Errorf("--tls-cert and --tls-key: %w", err)
		}
		secure = &tls.Config{Certificates: []tls.Certificate{pair}}
	}
	if listener, err = service.Listen(cmd.Context(), s.address); err != nil {
		return nil, "", err
	}
	if secure != nil {
		return tls.NewListener(listener, secure), "https://" + listener.Addr().String(), nil
	}
	if address, ok := listener.Addr().(*net.TCPAddr); ok && !address.IP.IsLoopback() {
		cmd.PrintErrln("reasoner: warning: the token will cross the network in clear; give --tls-cert and --tls-key")
	}
	return listener, "http://" + listener.Addr().String(), nil
}
