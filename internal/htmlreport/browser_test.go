package htmlreport

import (
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/xacml-reasoner/reasoner/internal/build"
	"github.com/xacml-reasoner/reasoner/internal/corpus"
	"github.com/xacml-reasoner/reasoner/internal/finding"
	"github.com/xacml-reasoner/reasoner/internal/policytest"
	"github.com/xacml-reasoner/reasoner/xacml"
)

func startBrowser(t *testing.T) context.Context {
	t.Helper()
	path, err := exec.LookPath("chromium")
	if err != nil {
		corpus.Missing(t, "chromium")
	}
	options := append(slices.Clone(chromedp.DefaultExecAllocatorOptions[:]), chromedp.ExecPath(path), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.WindowSize(1200, 800))
	if os.Geteuid() == 0 {
		options = append(options, chromedp.NoSandbox) // Chromium does not start as root without it
	}
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	require.NoError(t, chromedp.Do(ctx))
	return ctx
}

// A tab shows a page that the test wrote.
type tab struct {
	*testing.T
	ctx context.Context
}

func open(browser context.Context, t *testing.T, sections ...*finding.Section) tab {
	t.Helper()
	file := filepath.Join(t.TempDir(), "report.html")
	require.NoError(t, os.WriteFile(file, []byte(pageOf(t, sections...)), 0o600))
	page := tab{t, browser}
	page.do(chromedp.Navigate((&url.URL{Scheme: "file", Path: file}).String()))
	return page
}

func (p tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	require.NoError(p, chromedp.Do(p.ctx, steps...))
}

func (p tab) value(expression string) string {
	p.Helper()
	text, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+expression+")"))
	require.NoError(p, err)
	return text
}

// visible returns the text of the elements of a selector that can be seen.
func (p tab) visible(selector string) string {
	return p.value(fmt.Sprintf("[...document.querySelectorAll(%q)].filter(e => e.checkVisibility()).map(e => e.textContent)", selector))
}

// press goes to an element, and uses it by the keyboard.
func (p tab) press(selector, keys string) {
	p.value(fmt.Sprintf("document.querySelector(%q).focus()", selector))
	p.do(chromedp.KeyEvent(keys))
}

func (p tab) waitFor(selector string) { p.do(chromedp.WaitVisible(chromedp.CSS(selector))) }

func TestInBrowser(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"a change": testChange, "the keyboard": testKeyboard, "hostile text": testHostileText, "no script": testNoScript, "screens": testScreens,
	} {
		t.Run(name, func(t *testing.T) { test(browser, t) })
	}
}

func testChange(browser context.Context, t *testing.T) {
	p := open(browser, t, exampleSection(t))
	assert.Equal(t, "●,●,●,·,·,+●,·,·", p.visible(".matrix td"))
	assert.Equal(t, "LeadDev", p.visible("tr:has(.gains) th"))
	assert.Equal(t, "rgb(255, 184, 77)", p.value("getComputedStyle(document.querySelector('td.gains')).backgroundColor"))
	assert.Equal(t, "PS,P1,R3,PS,P1,R5", p.visible(".trace b, .trace a"))
	assert.Equal(t, "when role is Developer; action is write; resource is Report", p.visible(".rule.dead .says"))
	assert.Equal(t, "0", p.value("performance.getEntriesByType('resource').length"))
}

func testKeyboard(browser context.Context, t *testing.T) {
	p := open(browser, t, exampleSection(t))
	const names = ".name > b:first-child"
	p.press(".tools [type=search]", "developer write")
	assert.Equal(t, "R5,R4", p.visible(names))
	p.press(".why a", "\r") // to the rule that hides R4, which the filter hides
	p.waitFor(":target")
	assert.Equal(t, "R3", p.visible(":target "+names))
	p.press(".tools [type=checkbox]", " ")
	assert.Equal(t, "R5,R4", p.visible(names))
	p.press(".tools button:last-of-type", "\r")
	assert.Empty(t, p.visible(names))
	p.press("td.gains a", "\r")
	p.waitFor(":target .edited")
	assert.Equal(t, "R5", p.visible(":target "+names))
}

func testHostileText(browser context.Context, t *testing.T) {
	const text = `"><script>document.title='owned'</script><img src=x onerror="document.title='owned'">`
	rule := build.Rule(text, xacml.Permit, build.All(build.Is(policytest.Role, text)), nil)
	rule.Description = text
	p := open(browser, t, sectionOf(t, build.Policy(text, xacml.FirstApplicable, nil, rule, rule)))
	assert.Equal(t, text, p.visible(".rule:last-child .name > b"))
	assert.Equal(t, text, p.visible(".rule:last-child .description"))
	assert.Equal(t, "1,0", p.value("[document.scripts.length, document.images.length]"))
	p.value(`document.body.append(Object.assign(document.createElement("script"), {text: "document.title='owned'"}))`)
	assert.Equal(t, "reasoner review: no findings", p.value("document.title"), "the content security policy stops any other script")
}

func testNoScript(browser context.Context, t *testing.T) {
	disable := func(value bool) {
		_, err := chromedp.Call(browser, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: value})
		require.NoError(t, err)
	}
	disable(true)
	defer disable(false)
	p := open(browser, t, exampleSection(t))
	assert.Empty(t, p.visible(".tools"))
	assert.Equal(t, "R1,R2,R5,R3,R4", p.visible(".name > b:first-child"))
}

func testScreens(browser context.Context, t *testing.T) {
	p := open(browser, t, exampleSection(t))
	for scheme, want := range map[string]string{"light": "rgb(255, 255, 255)", "dark": "rgb(15, 19, 25)"} {
		_, err := chromedp.Call(browser, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
			Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}},
		})
		require.NoError(t, err)
		assert.Equal(t, want, p.value("getComputedStyle(document.body).backgroundColor"))
	}
	p.do(chromedp.EmulateViewport(400, 800))
	defer p.do(chromedp.EmulateReset())
	assert.Equal(t, "true", p.value("document.documentElement.scrollWidth <= innerWidth"), "a narrow screen needs no sideways scrolling")
}
